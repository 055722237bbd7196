// A box whose text becomes one edit, when the person has finished typing.

import type { JSX } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";
import type { Tie } from "./Field";
import { useBlurBeforeTap } from "./tapping";

interface Props extends Tie {
  value: string;
  commit: (text: string) => void;
  /** What is wrong with a text that is not blank, if anything. */
  check?: ((text: string) => string | undefined) | undefined;
  placeholder?: string;
  inputMode?: "numeric";
}

export function TypedBox({ value, commit, check, ...rest }: Props): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const id = useId();
  const faultIn = (text = ""): string | undefined => (text.trim() === "" ? undefined : check?.(text.trim()));
  const fault = faultIn(typed ?? undefined);
  useLayoutEffect(() => setTyped(null), [value]);
  useBlurBeforeTap(typed !== null);
  const finish = (text: string): void => {
    if (faultIn(text)) return;
    if (text.trim() !== value) commit(text.trim());
    setTyped(null);
  };
  return (
    <span class="ask-typed">
      <input
        {...rest}
        type="text"
        autocomplete="off"
        spellcheck={false}
        value={typed ?? value}
        aria-invalid={!!fault}
        aria-describedby={fault ? id : rest["aria-describedby"]}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onBlur={(event) => finish(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key === "Escape") setTyped(null);
          if (event.key !== "Enter") return;
          // Whatever takes the focus next must not take this key too.
          event.preventDefault();
          finish(event.currentTarget.value);
        }}
      />
      {fault && (
        <span id={id} class="ask-fault" role="alert">
          {fault}
        </span>
      )}
    </span>
  );
}
