// A list to choose from, whose choice takes effect only once the files have been read again.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useDesk } from "../desk";

interface Props {
  label: string;
  /** Whether the label is shown too. */
  isLabelled?: boolean;
  value: string;
  options: [value: string, text: string][];
  choose: (value: string) => void;
  onFocus?: () => void;
}

const OPENING = ["Enter", " ", "F4"];

export function Chooser({ label, isLabelled, value, options, choose, onFocus }: Props): JSX.Element {
  const { read, isReading } = useDesk();
  // Without this the list would jump back meanwhile.
  const [chosen, setChosen] = useState<string>();
  useEffect(() => void (isReading || setChosen(undefined)), [read, isReading, value]);
  // A key changes a closed list at each item that it passes, and such an edit is not taken back by the next.
  const [passed, setPassed] = useState<string>();
  const isKeyDown = useRef(false);
  const commit = (own: string | undefined): void => {
    setPassed(undefined);
    if (own === undefined || own === (chosen ?? value)) return;
    setChosen(own);
    choose(own);
  };
  const press = (event: KeyboardEvent): void => {
    const { key, altKey } = event;
    isKeyDown.current = !altKey && !OPENING.includes(key);
    if (key === "Escape") setPassed(undefined);
    if (key !== "Enter" || passed === undefined) return;
    event.preventDefault();
    commit(passed);
  };
  const release = (): void => {
    isKeyDown.current = false;
  };
  const select = (
    <span class="choosing">
      <select
        aria-label={label}
        value={passed ?? chosen ?? value}
        onChange={({ currentTarget }) => (isKeyDown.current ? setPassed : commit)(currentTarget.value)}
        onKeyDown={press}
        onKeyUp={release}
        onPointerDown={release}
        onFocus={onFocus}
        onBlur={() => {
          release();
          commit(passed);
        }}
      >
        {options.map(([own, text]) => (
          <option key={own} value={own}>
            {text}
          </option>
        ))}
      </select>
      {passed !== undefined && <small role="status">Press Enter to choose it</small>}
    </span>
  );
  if (!isLabelled) return select;
  return (
    <div class="chooser">
      <span aria-hidden="true">{label}</span>
      {select}
    </div>
  );
}
