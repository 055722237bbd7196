// Corrections that point at a table by its position, which holds only while the same tables are read.

import { type Edit, type Read, useDesk } from "../desk";
import { Failure } from "../engine/failure";
import { usesOf, type Work } from "../work/work";
import { arrangementOf } from "./arrangement";
import { TYPED } from "./typedSeats";

export function hasSameTables(a: Work, b: Work): boolean {
  const slots = (work: Work) => [...arrangementOf(work)].filter(([name]) => name !== TYPED);
  const key = (work: Work) =>
    JSON.stringify([work.draft.problem, slots(work), usesOf(work, "sheet"), usesOf(work, "split-by")]);
  return key(a) === key(b) && slots(a).every(([name]) => a.files.get(name) === b.files.get(name));
}

/** Makes an edit that is about the tables of `read`. */
export function useCorrecting(read: Read): (edit: Edit) => void {
  const { edit } = useDesk();
  return (change) =>
    edit((now) => {
      if (hasSameTables(read.work, now)) return change(now);
      throw Failure.of("The files changed just before that, so it was not done.", "Choose it again.");
    });
}
