// Files that were dropped, picked or pasted.

import type { Engine } from "../engine/client";
import { added, copied, isInUse, STATEMENTS, withoutFile } from "../work/files";
import { isSample } from "../work/samples";
import { type Work, withOwnLot } from "../work/work";
import { arranged, arrangementOf, filesIn, placed } from "./arrangement";
import { inherited } from "./settings";
import { SLOTS, type Slot } from "./slots";
import { placeFiles } from "./sorting";
import { TYPED } from "./typedSeats";

const PASTED = "pasted.tsv";

/** Cells from a spreadsheet, as a file. */
export const pasted = (text: string): File => new File([text], PASTED);

/** A browser calls a second download "form (1).csv". */
const withoutCopyNumber = (name: string): string => name.replace(/ ?\(\d+\)(?=\.[^.]*$)/, "");

/** The person's file of which this one is a later version, by its name. */
function earlierVersion(work: Work, { name }: File, others: File[]): string | undefined {
  const own = [...work.files].filter(([own, content]) => isInUse(work, own) && !isSample(content));
  const names = own.map(([own]) => own).filter((own) => own !== PASTED);
  const isCopy = (own: string) => withoutCopyNumber(own) === withoutCopyNumber(name);
  const isAlone = others.filter((other) => isCopy(other.name)).length === 1;
  return names.find((own) => own === name) ?? names.find((own) => isAlone && isCopy(own));
}

async function replaced(work: Work, name: string, file: File, reader: Engine): Promise<Work> {
  const [next, heir] = file.name === name ? [work, name] : added(work, file.name, file);
  return withoutFile(await inherited(next, name, [heir, file], reader), name);
}

/** A sample's files and its question mean nothing for a person's own data. Their own files stay. */
async function withoutSample(work: Work, reader: Engine): Promise<Work> {
  const { problem, inputs } = work.draft;
  if (!isSample(work.files.get(inputs[0] ?? ""))) return work;
  const samples = [...work.files.keys()].filter((name) => name === TYPED || isSample(work.files.get(name)));
  const staying = new Map([...arrangementOf(work)].filter(([name]) => !samples.includes(name)));
  const { draft, files } = await arranged(work, staying, reader);
  const kept = [...STATEMENTS, ...SLOTS[problem].map(({ key }) => key)];
  const options = Object.fromEntries(Object.entries(draft.options).filter(([own]) => kept.includes(own)));
  return samples.reduce(withoutFile, withOwnLot({ draft: { ...draft, options }, files }));
}

/** The work with each file in the slot where it belongs. */
export async function received(work: Work, files: File[], reader: Engine): Promise<Work> {
  const copies = await Promise.all(files.map(copied));
  const versions = copies.map((file) => ({ file, earlier: earlierVersion(work, file, copies) }));
  let next = versions.some(({ earlier }) => earlier === undefined) ? await withoutSample(work, reader) : work;
  const fresh: string[] = [];
  for (const { file, earlier } of versions) {
    if (earlier === undefined) {
      const [own, name] = added(next, file.name, file);
      next = own;
      fresh.push(name);
    } else next = await replaced(next, earlier, file, reader);
  }
  return fresh.length > 0 ? placeFiles(next, fresh, reader) : next;
}

/** The work with a file in a slot that the person chose, instead of `leaving` or else of what it has no room for. */
export async function receivedAt(
  work: Work,
  files: File[],
  reader: Engine,
  slot: Slot,
  leaving?: string,
): Promise<Work> {
  const [first, ...others] = files;
  // Files that are chosen together are as often of several kinds as those that are dropped together.
  if (!first || others.length > 0) return received(work, files, reader);
  const file = await copied(first);
  const start = slot.key === "first" ? await withoutSample(work, reader) : work;
  // Without a sample's first side the second has moved up, so the slots are taken from before that.
  const staying = [...arrangementOf(work)].filter(([name]) => start.files.has(name));
  const own = filesIn(work, slot).filter((name) => name !== TYPED && start.files.has(name));
  const version = earlierVersion(start, file, [file]);
  const earlier = own.find((name) => !slot.takesMany || name === (leaving ?? version));
  if (earlier !== undefined) return replaced(start, earlier, file, reader);
  const [next, name] = added(start, file.name, file);
  const arrangement = new Map([...staying.filter(([, own]) => own !== slot || slot.takesMany), [name, slot]]);
  return start === work ? arranged(next, arrangement, reader) : placed(next, arrangement);
}
