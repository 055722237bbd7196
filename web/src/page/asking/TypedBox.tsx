// A box whose text becomes one edit, when the person has finished typing.

import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Tie } from "./Field";

interface Props extends Tie {
  value: string;
  commit: (text: string) => void;
  /** What is wrong with a text that is not blank, if anything. */
  check?: ((text: string) => string | undefined) | undefined;
  placeholder?: string | undefined;
  inputMode?: "numeric" | undefined;
}

/** A phone leaves the focus in a box when a button is tapped, and the button would act before the box has. */
export function useLeaving(box: { current: HTMLInputElement | null }, isPending: boolean): void {
  useLayoutEffect(() => {
    if (!isPending) return undefined;
    const leave = ({ target }: Event): void => {
      if (target instanceof Element && target.closest("button")) box.current?.blur();
    };
    addEventListener("pointerdown", leave, true);
    return () => removeEventListener("pointerdown", leave, true);
  }, [box, isPending]);
}

export function TypedBox({ value, commit, check, ...rest }: Props): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const [box, id] = [useRef<HTMLInputElement>(null), useId()];
  const faultIn = (text = ""): string | undefined => (text.trim() === "" ? undefined : check?.(text.trim()));
  const fault = faultIn(typed ?? undefined);
  useLayoutEffect(() => setTyped(null), [value]);
  useLeaving(box, typed !== null);
  const finish = (text: string): void => {
    if (faultIn(text)) return;
    if (text.trim() !== value) commit(text.trim());
    setTyped(null);
  };
  return (
    <span class="ask-typed">
      <input
        {...rest}
        ref={box}
        type="text"
        autocomplete="off"
        spellcheck={false}
        value={typed ?? value}
        aria-invalid={!!fault}
        aria-describedby={fault ? id : rest["aria-describedby"]}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onBlur={(event) => finish(event.currentTarget.value)}
        onKeyDown={({ key, currentTarget }) => {
          if (key === "Enter") finish(currentTarget.value);
          if (key === "Escape") setTyped(null);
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
