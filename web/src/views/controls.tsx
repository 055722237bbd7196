import type { JSX } from "preact";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { wayName } from "../sheets/whole";

export function Tick(props: { label: string; isOn: boolean; set: (isOn: boolean) => void }): JSX.Element {
  return (
    <label>
      <input
        type="checkbox"
        checked={props.isOn}
        onChange={(event) => props.set(event.currentTarget.checked)}
      />{" "}
      {props.label}
    </label>
  );
}

export function Choice(props: { isOn: boolean; choose: () => void; children: string }): JSX.Element {
  return (
    <button type="button" aria-pressed={props.isOn} onClick={props.choose}>
      {props.children}
    </button>
  );
}

/** By person, by place or by supervisor. */
export function Ways({
  answer,
  by,
  set,
}: {
  answer: Answer;
  by: number;
  set: (by: number) => void;
}): JSX.Element | null {
  const chosen = answer.gridAt(by);
  return answer.grids.length < 2 ? null : (
    <span class="choices">
      {answer.grids.map((grid, at) => (
        <Choice key={at} isOn={grid === chosen} choose={() => set(at)}>
          {wayName(grid)}
        </Choice>
      ))}
    </span>
  );
}

interface MenuProps {
  label: string;
  solutions: Solution[];
  chosen: Solution;
  choose: (solution: Solution) => void;
}

export function Menu({ label, solutions, chosen, choose }: MenuProps): JSX.Element {
  return (
    <select
      aria-label={label}
      value={chosen.number}
      onChange={(event) => choose(solutions[event.currentTarget.selectedIndex] ?? chosen)}
    >
      {solutions.map(({ number, title }) => (
        <option key={number} value={number}>
          {title}
        </option>
      ))}
    </select>
  );
}
