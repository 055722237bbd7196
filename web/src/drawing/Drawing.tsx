import type { JSX } from "preact";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";

export interface DrawingProps {
  answer: Answer;
  selected: Solution;
  /** A fresh object each time that the reader asks to see a member. */
  focus: { member: number } | null;
  /** For paper: complete on its first render, and without controls. */
  isStill: boolean;
  onSelect: (solution: Solution) => void;
  onFocus: (member: number | null) => void;
  onShowRow: (member: number) => void;
}

export function Drawing(_: DrawingProps): JSX.Element {
  return <div />;
}
