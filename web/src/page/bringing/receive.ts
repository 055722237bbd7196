// Files that were dropped, picked or pasted.

import type { Engine } from "../engine/client";
import { added, copied, isInUse, withoutFile } from "../work/files";
import { isSample } from "../work/samples";
import { blank, freeName, type Work, withFile } from "../work/work";
import { arranged, arrangementOf, filesIn, withoutReading } from "./arrangement";
import type { Slot } from "./slots";
import { placeFiles } from "./sorting";

const PASTED = "pasted.tsv";

/** Cells from a spreadsheet, as a file. */
export const pasted = (text: string): File => new File([text], PASTED);

/** A file with the name of one in use is that one, put right. */
const isCorrection = (work: Work, { name }: File): boolean => name !== PASTED && isInUse(work, name);

/** What was said about the earlier version stays, as long as the columns are the same. */
async function corrected(work: Work, file: File, reader: Engine): Promise<Work> {
  const titles = async (own: Work): Promise<string> => {
    const { tables = [] } = await reader.ask("inspect", own).catch(() => ({ tables: [] }));
    const columns = tables.filter((table) => table.file === file.name).flatMap((table) => table.columns);
    return JSON.stringify(columns.map(({ title }) => title));
  };
  const next = withFile(work, file.name, file);
  const [before, after] = [await titles(work), await titles(next)];
  return before === after ? next : withoutReading(next, file.name);
}

/** A sample's other files and its question mean nothing for a person's own data. */
const withoutSample = (work: Work): Work =>
  isSample(work.files.get(work.draft.inputs[0] ?? "")) ? blank(work.draft.problem) : work;

/** Adds files that have no slot yet, and gives their names. */
function withSpares(work: Work, files: File[]): [Work, string[]] {
  let next = work;
  const names: string[] = [];
  for (const file of files) {
    const [own, name] = added(next, names.includes(file.name) ? freeName(next, file.name) : file.name, file);
    next = own;
    names.push(name);
  }
  return [next, names];
}

/** The work with each file in the slot where it belongs. */
export async function received(work: Work, files: File[], reader: Engine): Promise<Work> {
  const copies = await Promise.all(files.map(copied));
  const fresh = copies.filter((file) => !isCorrection(work, file));
  let next = work;
  for (const file of copies.filter((own) => !fresh.includes(own))) next = await corrected(next, file, reader);
  if (fresh.length === 0) return next;
  return placeFiles(
    ...withSpares(fresh.length === copies.length ? withoutSample(next) : next, fresh),
    reader,
  );
}

/** The work with files in a slot that the person chose, instead of `replaced` or else of what it has no room for. */
export async function receivedAt(
  work: Work,
  files: File[],
  reader: Engine,
  slot: Slot,
  replaced?: string,
): Promise<Work> {
  const own = filesIn(work, slot);
  const isCorrected = files.every((file) => own.includes(file.name) && isCorrection(work, file));
  if (isCorrected || (files.length > 1 && !slot.takesMany)) return received(work, files, reader);
  const copies = await Promise.all(files.map(copied));
  const start = slot.key === "first" ? withoutSample(work) : work;
  const leaving = own.filter(
    (name) => !slot.takesMany || name === replaced || files.some((file) => file.name === name),
  );
  const staying = [...arrangementOf(start)].filter(([name]) => !leaving.includes(name));
  const emptied = leaving.reduce(withoutFile, arranged(start, new Map(staying)));
  const [next, names] = withSpares(emptied, copies);
  return arranged(
    // Taking out the first side has moved the second up, which is no reason to forget what was said of it.
    { ...next, draft: { ...next.draft, inputs: [] } },
    new Map([...staying, ...names.map((name) => [name, slot] as const)]),
  );
}
