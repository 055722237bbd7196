// What a page that hosts the report may add to it. None of it goes on paper.

import { type ComponentChildren, createContext } from "preact";
import type { TableData } from "../data";
import type { Topic } from "../sheets/sheet";

export interface Host {
  /** At the end of the bar at the top. */
  bar: ComponentChildren;
  /** Under the answer in words, in place of its advice. */
  advice: ComponentChildren;
  acting: Acting;
  /** In place of the report's own reasons, which are about one solution only. */
  why?: TableData;
}

/** What a reader can do about a row of a table, or a part of the drawing. */
export interface Acting {
  /** Tells of the rows' buttons. */
  hint: string;
  /** What a button is for, such as "Pin or ask why". */
  label: string;
  open: (topic: Topic, button: HTMLElement) => void;
}

export const ActingContext = createContext<Acting | undefined>(undefined);
