// A control's label above it, and its hint or its obstacle below.

import "./controls.css";
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { capitalised } from "../../text";

/** What ties a box to its label and its hint. */
export interface Tie {
  id?: string;
  "aria-label"?: string;
  "aria-describedby"?: string;
}

interface HintProps {
  id?: string;
  hint?: string;
  /** Why it cannot be used now. */
  obstacle?: string;
  /** Why some of its choices cannot. */
  notes?: string[];
}

export function Hint({ id, hint, obstacle, notes = [] }: HintProps): JSX.Element {
  return (
    <div id={id} class="ask-hint">
      {!obstacle && hint && <p>{hint}</p>}
      {(obstacle ? [obstacle] : notes).map((note) => (
        <p key={note} class="ask-obstacle">
          {capitalised(note)}.
        </p>
      ))}
    </div>
  );
}

interface Props extends Pick<HintProps, "obstacle" | "notes"> {
  /** The options that it sets. */
  options: string[];
  words: { label: string; hint?: string };
  /** Whether it takes a row of its own. */
  isWide?: boolean;
  children: (tie: Tie) => ComponentChildren;
}

export function Field({ options, words, obstacle, notes, isWide, children }: Props): JSX.Element {
  const id = useId();
  return (
    <fieldset class={isWide ? "ask wide" : "ask"} data-options={options.join(" ")} disabled={!!obstacle}>
      <label class="ask-label" for={id}>
        {words.label}
      </label>
      {children({ id, "aria-describedby": `${id}-hint` })}
      <Hint id={`${id}-hint`} hint={words.hint} obstacle={obstacle} notes={notes} />
    </fieldset>
  );
}

interface TickProps extends Pick<HintProps, "hint" | "obstacle"> {
  label: string;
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
      <Hint id={`${id}-hint`} hint={hint} obstacle={obstacle} />
    </div>
  );
}
