// Finds where new files belong, by how well the engine reads each arrangement of them.

import { sum } from "d3-array";
import type { Engine } from "../engine/client";
import type { Inspection, Table } from "../engine/protocol";
import type { Work } from "../work/work";
import { type Arrangement, arranged, arrangementOf } from "./arrangement";
import { SLOTS, type Slot } from "./slots";

/** What counts against an arrangement. A file is put aside rather than cause an error, but not to save a doubt. */
const AGAINST = { error: 30, aside: 25, misfit: 20, doubt: 10, gap: 25, move: 2, longerSecondSide: 1 };

/** Files past so many are not tried out. A slot that takes any number gets them, or else they stay spare. */
const MOST_TRIED = 6;

/** Each way to add the files to `start`, in slots that have room. */
function additions(start: Arrangement, names: string[], slots: Slot[]): Arrangement[] {
  const further = (own: Arrangement, name: string): Arrangement[] => {
    const free = slots.filter((slot) => slot.takesMany || ![...own.values()].includes(slot));
    return free.length > 0 ? free.map((slot) => new Map([...own, [name, slot]])) : [own];
  };
  const all = names
    .slice(0, MOST_TRIED)
    .reduce((all, name) => all.flatMap((own) => further(own, name)), [start]);
  return all.map((own) => names.slice(MOST_TRIED).reduce((so, name) => further(so, name)[0] ?? so, own));
}

/** The arrangements worth trying, each with what counts against it before it is read. The likelier come first. */
function candidates(work: Work, fresh: string[]): [Arrangement, number][] {
  const [slots, now] = [SLOTS[work.draft.problem], arrangementOf(work)];
  const without = (name: string) => new Map([...now].filter(([own]) => own !== name));
  const starts = [now, ...[...now.keys()].map(without), new Map()];
  const all = [
    ...starts.flatMap((start) => additions(start, fresh, slots)),
    ...additions(new Map(), [...fresh, ...now.keys()], slots),
  ];
  const handicap = (own: Arrangement): number => {
    const aside = [...fresh, ...now.keys()].filter((name) => !own.has(name));
    const moves = [...now].filter(([name, slot]) => own.get(name) !== slot);
    const unplaced = fresh.filter((name) => aside.includes(name)).length * 2 * AGAINST.error;
    const keys = [...own.values()].map(({ key }) => key);
    // Supervisors are known by the table of their places.
    const hasGap = keys.includes("groups") && !keys.includes("capacities");
    return (
      (aside.length > 0 ? AGAINST.aside : 0) +
      (hasGap ? AGAINST.gap : 0) +
      unplaced +
      moves.length * AGAINST.move
    );
  };
  const key = (own: Arrangement) =>
    [...own]
      .map(([name, { key }]) => `${key} ${name}`)
      .sort()
      .join("\n");
  return [...new Map(all.toReversed().map((own) => [key(own), own])).values()]
    .filter((own) => [...own.values()].includes(slots[0]))
    .map((own): [Arrangement, number] => [own, handicap(own)])
    .sort(([a, first], [b, second]) => first - second || all.indexOf(a) - all.indexOf(b));
}

const usedIn = ({ columns }: Table): number => columns.filter(({ role }) => role !== "ignore").length;

/** A wrong arrangement is most often refused too, so two refusals are compared by how much was made of the tables. */
function faultsOfRefusal(tables: Table[]): number {
  const lists = tables.filter(({ layout }) => layout === "limits" || layout === "nodes");
  const isUnread = tables.length === 0 || tables.some(({ layout }) => layout === "unknown");
  if (lists.length === 0) return isUnread ? AGAINST.misfit : 0;
  return (
    AGAINST.misfit * sum(lists, (own) => (usedIn(own) < 2 ? 1 : (1 - usedIn(own) / own.columns.length) / 2))
  );
}

function faults({ remarks, tables, content }: Inspection, { draft }: Work): number {
  // However many they are, doubts count for less than an error.
  const doubts = Math.min(2, remarks.filter(({ level }) => level === "doubt").length);
  if (remarks.some(({ level }) => level === "error")) return AGAINST.error + faultsOfRefusal(tables) + doubts;
  const [first = 0, second = 0] = content?.groups.map(({ names }) => names.length) ?? [];
  return (
    doubts * AGAINST.doubt +
    tables.filter((own) => own.layout === "limits" && usedIn(own) < 2).length * AGAINST.misfit +
    (draft.inputs.length === 2 && second > first ? AGAINST.longerSecondSide : 0)
  );
}

async function faultsOf(work: Work, reader: Engine): Promise<number> {
  const found = await reader.ask("inspect", work).then(
    (inspection) => faults(inspection, work),
    () => AGAINST.error + AGAINST.misfit,
  );
  const { problem, inputs, options } = work.draft;
  if (problem !== "match" || inputs.length > 1 || !options.capacities || found < AGAINST.error) return found;
  // People and their places are refused until a priority is chosen, which an assignment can do without.
  const asRound = await faultsOf({ ...work, draft: { ...work.draft, problem: "assign" } }, reader);
  return asRound + AGAINST.misfit;
}

/** `fresh` are files of the work that have no slot yet. */
export async function placeFiles(work: Work, fresh: string[], reader: Engine): Promise<Work> {
  // Where nothing else tells them apart, the largest is taken for the main one.
  const size = (name: string) => work.files.get(name)?.size ?? 0;
  const all = candidates(
    work,
    fresh.toSorted((a, b) => size(b) - size(a)),
  );
  let best = { work, against: Number.POSITIVE_INFINITY };
  for (const [arrangement, handicap] of all) {
    if (handicap >= best.against) break;
    const tried = arranged(work, arrangement);
    const against = handicap + (all.length > 1 ? await faultsOf(tried, reader) : 0);
    if (against < best.against) best = { work: tried, against };
  }
  return best.work;
}
