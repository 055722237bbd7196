// A control's label above it, and its hint or its obstacle below.

import "./controls.css";
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";

/** What ties a box to its label and its hint. */
export interface Tie {
  id?: string;
  "aria-label"?: string;
  "aria-describedby"?: string;
}

interface Props {
  /** The options that it sets. */
  options: string[];
  words: { label: string; hint?: string };
  /** Why it cannot be used now. */
  obstacle?: string | undefined;
  /** Why some of its choices cannot. */
  notes?: string[];
  /** Whether it takes a row of its own. */
  isWide?: boolean;
  children: (tie: Tie) => ComponentChildren;
}

export function Field({ options, words, obstacle, notes = [], isWide, children }: Props): JSX.Element {
  const id = useId();
  return (
    <fieldset class={isWide ? "ask wide" : "ask"} data-options={options.join(" ")} disabled={!!obstacle}>
      <label class="ask-label" for={id}>
        {words.label}
      </label>
      {children({ id, "aria-describedby": `${id}-hint` })}
      <div id={`${id}-hint`} class="ask-hint">
        {obstacle ? <p class="ask-obstacle">{obstacle}</p> : words.hint && <p>{words.hint}</p>}
        {!obstacle &&
          notes.map((note) => (
            <p key={note} class="ask-obstacle">
              {note}
            </p>
          ))}
      </div>
    </fieldset>
  );
}

interface TickProps {
  label: string;
  hint?: string | undefined;
  obstacle?: string | undefined;
  isOn: boolean;
  set: (isOn: boolean) => void;
  value?: string;
  /** The name of its group, if only one of that can be on. */
  among?: string;
}

/** A box to tick, with its words beside it. */
export function Tick({ label, hint, obstacle, isOn, set, value, among }: TickProps): JSX.Element {
  const id = useId();
  return (
    <div class="ask-tick">
      <input
        id={id}
        type={among ? "radio" : "checkbox"}
        name={among}
        value={value}
        checked={isOn}
        disabled={!!obstacle}
        aria-describedby={`${id}-hint`}
        onChange={(event) => set(event.currentTarget.checked)}
      />
      <label for={id}>{label}</label>
      <div id={`${id}-hint`} class="ask-hint">
        {obstacle ? <p class="ask-obstacle">{obstacle}</p> : hint && <p>{hint}</p>}
      </div>
    </div>
  );
}
