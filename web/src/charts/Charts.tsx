import type { JSX } from "preact";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";

export interface ChartsProps {
  answer: Answer;
  /** Absent with `--summary`. */
  selected: Solution | undefined;
  onCompare: (one: Solution, other: Solution) => void;
}

export function Charts(_: ChartsProps): JSX.Element {
  return <div />;
}
