// What every part of the page shares.

import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Engine } from "./engine/client";
import type { Catalogue, Inspection } from "./engine/protocol";
import type { Work } from "./work/work";

export const STEPS = ["data", "question", "answer"] as const;
export type Step = (typeof STEPS)[number];

/** Gives the next work. If it needs the engine it may take a while, and it may fail. */
export type Edit = (work: Work) => Work | Promise<Work>;

export interface Read {
  work: Work;
  inspection: Inspection;
}

export interface Desk {
  work: Work;
  catalogue: Catalogue;
  /** For everything but solving, so that no question holds it up. */
  reader: Engine;
  /** How the files are read, and the work that this was found for. It lags behind an edit while `isReading`. */
  read: Read | null;
  isReading: boolean;
  /** Edits are made in turn, and each can be undone. One that fails is told to the person. */
  edit: (edit: Edit) => void;
  /** Makes an edit, if one is given, and then solves and shows the answer. */
  solve: (edit?: Edit) => void;
  go: (step: Step) => void;
  /** Tells the person of anything that was thrown. */
  fail: (error: unknown) => void;
}

export const DeskContext = createContext<Desk | null>(null);

export function useDesk(): Desk {
  const desk = useContext(DeskContext);
  if (!desk) throw new Error("this part needs a job to have been chosen");
  return desk;
}
