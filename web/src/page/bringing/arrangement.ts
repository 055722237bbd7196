// Which file is in which slot, and what has to go when that changes.

import { READING_OPTIONS } from "../words/reading";
import { isInUse, withoutStatements } from "../work/files";
import { usesOf, valueFor, type Work, withUses } from "../work/work";
import { SLOTS, type Slot } from "./slots";

/** Each file that has a slot, in the order of the inputs. */
export type Arrangement = ReadonlyMap<string, Slot>;

/** These mean nothing for other data. The later ones have their controls in the next step. */
export const SAID_OF_DATA = [
  ...READING_OPTIONS,
  "directed",
  "undirected",
  "capacity",
  "default-capacity",
  "weight",
  "only",
  "except",
  "priority",
  "priority-rank",
];

const WORKBOOK = /\.(xls.?|ods)$/i;

export function filesIn(work: Work, { key, takesMany }: Slot): string[] {
  const { inputs } = work.draft;
  if (key === "first") return takesMany ? inputs : inputs.slice(0, 1);
  return key === "second" ? inputs.slice(1) : [valueFor(work, key) ?? []].flat();
}

export const arrangementOf = (work: Work): Arrangement =>
  new Map(SLOTS[work.draft.problem].flatMap((slot) => filesIn(work, slot).map((name) => [name, slot])));

/** Files that were brought, and have no slot now. */
export const spareFiles = (work: Work): string[] =>
  [...work.files].filter(([name, own]) => own instanceof File && !isInUse(work, name)).map(([name]) => name);

/** Without all that was said of how to read a file. What names no file is about the first. */
export function withoutReading(work: Work, name: string): Work {
  let next = withoutStatements(work, name);
  if (WORKBOOK.test(name)) next = withUses(next, "sheet", []);
  if (name !== work.draft.inputs[0]) return next;
  const namesAFile = ([text]: string[]) => [...work.files.keys()].some((own) => text?.startsWith(`${own}:`));
  for (const option of ["values", ...SAID_OF_DATA]) {
    next = withUses(next, option, []);
  }
  for (const option of ["column", "header-row"]) {
    next = withUses(next, option, usesOf(next, option).filter(namesAFile));
  }
  return next;
}

export function arranged(work: Work, arrangement: Arrangement): Work {
  const moved = [...arrangementOf(work)].filter(([name, slot]) => arrangement.get(name) !== slot);
  const namesIn = (key: string) =>
    [...arrangement].filter(([, own]) => own.key === key).map(([name]) => name);
  let next = moved.reduce((own, [name]) => withoutReading(own, name), work);
  for (const { key } of SLOTS[work.draft.problem]) {
    const uses = namesIn(key).map((name) => [name]);
    if (key !== "first" && key !== "second") next = withUses(next, key, uses);
  }
  return { ...next, draft: { ...next.draft, inputs: [...namesIn("first"), ...namesIn("second")] } };
}

/** A file that is in the way takes the slot that this one leaves, if it leaves one. */
export function movedTo(work: Work, name: string, slot: Slot | undefined): Work {
  const arrangement = new Map(arrangementOf(work));
  const put = (file: string, own: Slot | undefined) =>
    own ? arrangement.set(file, own) : arrangement.delete(file);
  const occupants = slot ? filesIn(work, slot) : [];
  const vacated = arrangement.get(name);
  if (occupants[0] && (!slot?.takesMany || (vacated && occupants.length === 1))) put(occupants[0], vacated);
  put(name, slot);
  return arranged(work, arrangement);
}
