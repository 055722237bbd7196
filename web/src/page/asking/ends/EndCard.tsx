// What can be made of a junction that was picked on the map.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { End } from "../unfinished";

interface Props {
  name: string;
  isEnd: boolean;
  set: (end: End | null, keepsOthers: boolean) => void;
  close: () => void;
}

export function EndCard({ name, isEnd, set, close }: Props): JSX.Element {
  const card = useRef<HTMLFieldSetElement>(null);
  useLayoutEffect(() => card.current?.querySelector("button")?.focus(), []);
  const button = (text: string, act: () => void): JSX.Element => (
    <button type="button" onClick={act}>
      {text}
    </button>
  );
  return (
    <fieldset
      class="ends-card"
      ref={card}
      aria-label={name}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <strong dir="auto">{name}</strong>
      {button("From here", () => set("source", false))}
      {button("To here", () => set("sink", false))}
      {isEnd && button("Neither", () => set(null, true))}
      {!isEnd && button("Also from here", () => set("source", true))}
      {!isEnd && button("Also to here", () => set("sink", true))}
      {button("Close", close)}
    </fieldset>
  );
}
