// What the map and the regions are both given.

import type { Solution } from "../model/solution";
import type { Cuts } from "./cuts";

/** Below this width a picture runs downward, and its card stands beneath it. */
export const NARROW = 600;

export interface Actions {
  onSelect: (solution: Solution) => void;
  /** The reader has picked a member in the drawing, or none. */
  onFocus: (member: number | null) => void;
  onShowRow: (member: number) => void;
}

export interface ViewProps extends Actions {
  cuts: Cuts;
  width: number;
  /** A fresh object each time that the reader asks to see a member. */
  focus: { member: number } | null;
  /** For paper: complete at once, and without controls. */
  isStill: boolean;
}
