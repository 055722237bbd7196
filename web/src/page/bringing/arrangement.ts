// Which file is in which slot, and what has to go when that changes.

import type { Engine } from "../engine/client";
import { isInUse } from "../work/files";
import { isSample } from "../work/samples";
import { valueFor, type Work, withUses } from "../work/work";
import { inherited, withDropped, withoutReading, withoutSheets } from "./settings";
import { SLOTS, type Slot } from "./slots";
import { hasTypedSeats, TYPED, withoutTypedSeats } from "./typedSeats";

/** Each file that has a slot, in the order of the inputs. */
export type Arrangement = ReadonlyMap<string, Slot>;

export function filesIn(work: Work, { key, takesMany }: Slot): string[] {
  const { inputs } = work.draft;
  if (key === "first") return takesMany ? inputs : inputs.slice(0, 1);
  return key === "second" ? inputs.slice(1, 2) : [valueFor(work, key) ?? []].flat();
}

export const arrangementOf = (work: Work): Arrangement =>
  new Map(SLOTS[work.draft.problem].flatMap((slot) => filesIn(work, slot).map((name) => [name, slot])));

/** Files that were brought, and have no slot now. */
export const spareFiles = (work: Work): string[] =>
  [...work.files].filter(([name, own]) => !isSample(own) && !isInUse(work, name)).map(([name]) => name);

/** Only sets the slots, and leaves all that was said as it is. */
export function placed(work: Work, arrangement: Arrangement): Work {
  const namesIn = (key: string) =>
    [...arrangement].filter(([, own]) => own.key === key).map(([name]) => name);
  let next = work;
  for (const { key } of SLOTS[work.draft.problem]) {
    const uses = namesIn(key).map((name) => [name]);
    if (key !== "first" && key !== "second") next = withUses(next, key, uses);
  }
  return { ...next, draft: { ...next.draft, inputs: [...namesIn("first"), ...namesIn("second")] } };
}

/** A file that leaves hands its settings to a new one in its slot. One that moves loses them. */
export async function arranged(work: Work, arrangement: Arrangement, reader: Engine): Promise<Work> {
  const losesTyped = hasTypedSeats(work) && !arrangement.has(TYPED);
  let next = losesTyped ? withDropped(withoutTypedSeats(work), ["The seats that you typed"]) : work;
  const before = arrangementOf(next);
  const newcomers = new Set([...arrangement.keys()].filter((name) => !before.has(name)));
  const mainStays = [...before].some(
    ([name, slot]) => slot.key === "first" && arrangement.get(name) === slot,
  );
  for (const [name, slot] of before) {
    if (arrangement.get(name) === slot) continue;
    const heir = [...newcomers].find((own) => !arrangement.has(name) && arrangement.get(own) === slot) ?? "";
    const content = newcomers.delete(heir) && work.files.get(heir);
    next = content
      ? await inherited(next, name, [heir, content], reader)
      : withoutSheets(await withoutReading(next, name, slot.key === "first" && !mainStays, reader), name);
  }
  return placed(next, arrangement);
}

/** A file that is in the way takes the slot that this one leaves, if it leaves one. */
export function movedTo(work: Work, name: string, slot: Slot | undefined, reader: Engine): Promise<Work> {
  const arrangement = new Map(arrangementOf(work));
  const put = (file: string, own: Slot | undefined) =>
    own && file !== TYPED ? arrangement.set(file, own) : arrangement.delete(file);
  const occupants = slot ? filesIn(work, slot) : [];
  const vacated = arrangement.get(name);
  if (occupants[0] && (!slot?.takesMany || (vacated && occupants.length === 1))) put(occupants[0], vacated);
  put(name, slot);
  return arranged(work, arrangement, reader);
}
