// A list to choose from, whose choice takes effect only once the files have been read again.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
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

export function Chooser({ label, isLabelled, value, options, choose, onFocus }: Props): JSX.Element {
  const { read, isReading } = useDesk();
  // Without this the list would jump back meanwhile, and the arrow keys could not go through it.
  const [chosen, setChosen] = useState<string>();
  useEffect(() => void (isReading || setChosen(undefined)), [read, isReading]);
  const change = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    setChosen(currentTarget.value);
    choose(currentTarget.value);
  };
  const select = (
    <select aria-label={label} value={chosen ?? value} onChange={change} onFocus={onFocus}>
      {options.map(([own, text]) => (
        <option key={own} value={own}>
          {text}
        </option>
      ))}
    </select>
  );
  if (!isLabelled) return select;
  return (
    <div class="chooser">
      <span aria-hidden="true">{label}</span>
      {select}
    </div>
  );
}
