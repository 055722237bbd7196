// Finds where new files belong: the engine reads each arrangement, and the one with least against it wins.

import { sum } from "d3-array";
import type { Engine } from "../engine/client";
import type { Inspection, Table } from "../engine/protocol";
import type { Work } from "../work/work";
import { type Arrangement, arranged, arrangementOf, movedTo } from "./arrangement";
import { inspected } from "./settings";
import { SLOTS, type Slot } from "./slots";
import { TYPED } from "./typedSeats";

/** Each reason against an arrangement, the gravest first, with what it counts each time that it holds. */
const AGAINST = {
  newFileLeftOut: 60,
  refused: 30,
  // So an earlier file gives way to save a refusal, but not to save doubts.
  anyFileLeftOut: 25,
  supervisorsWithoutPlaces: 25,
  nothingMadeOfATable: 20,
  needsAPriority: 20,
  doubt: 10,
  junctionsWithoutDetails: 5,
  fileMoved: 2,
  sharedSlotInARefusal: 2,
  doubtInARefusal: 1,
  longerSecondSide: 1,
};

/** How often each reason holds. */
type Reasons = { [Reason in keyof typeof AGAINST]?: number | boolean };

const weighed = (reasons: Reasons): number =>
  sum(Object.entries(AGAINST), ([reason, weight]) => weight * Number(reasons[reason as keyof Reasons] ?? 0));

/** Files past so many are not tried out. A slot that takes any number gets them, or else they stay spare. */
const MOST_TRIED = 6;
/** However many they are, doubts count for less than a refusal. */
const MOST_DOUBTS = 2;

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

/** The arrangements worth trying, each once. The likelier come first. */
function candidates(work: Work, fresh: string[]): Arrangement[] {
  const [slots, now] = [SLOTS[work.draft.problem], arrangementOf(work)];
  const without = (name: string) => new Map([...now].filter(([own]) => own !== name));
  const all = [
    ...[now, ...[...now.keys()].map(without), new Map()].flatMap((start) => additions(start, fresh, slots)),
    ...additions(new Map(), [...fresh, ...without(TYPED).keys()], slots),
  ].filter((own) => [...own.values()].includes(slots[0]));
  const keys = all.map((own) => JSON.stringify([...own].map(([name, { key }]) => [name, key]).sort()));
  return all.filter((_, at) => keys.indexOf(keys[at] ?? "") === at);
}

function beforeReading(own: Arrangement, now: Arrangement, fresh: string[]): Reasons {
  const keys = [...own.values()].map(({ key }) => key);
  return {
    newFileLeftOut: fresh.filter((name) => !own.has(name)).length,
    anyFileLeftOut: [...fresh, ...now.keys()].some((name) => !own.has(name)),
    supervisorsWithoutPlaces: keys.includes("groups") && !keys.includes("capacities"),
    fileMoved: [...now].filter(([name, slot]) => own.get(name) !== slot).length,
  };
}

const usedIn = ({ columns }: Table): number => columns.filter(({ role }) => role !== "ignore").length;

/** From 0 to 1. A wrong arrangement is most often refused, but so may the right one be, and this tells them apart. */
function unreadShare(tables: Table[]): number {
  const lists = tables.filter(({ layout }) => layout === "limits" || layout === "nodes");
  if (lists.length === 0)
    return Number(tables.length === 0 || tables.some(({ layout }) => layout === "unknown"));
  return sum(lists, (own) => (usedIn(own) < 2 ? 1 : (1 - usedIn(own) / own.columns.length) / 2));
}

function afterReading(inspection: Inspection, work: Work): Reasons {
  const [{ remarks, tables, content }, { draft }] = [inspection, work];
  const doubts = Math.min(MOST_DOUBTS, remarks.filter(({ level }) => level === "doubt").length);
  // This is refused only until the person says what the other columns are, or picks junctions by them.
  const isBareList = (own: Table) => own.layout === "nodes" && usedIn(own) === 1;
  if (!content && tables.some(isBareList) && tables.every(({ headerRow }) => headerRow !== 0)) {
    return { junctionsWithoutDetails: true, doubt: doubts };
  }
  if (!content) {
    return {
      refused: true,
      nothingMadeOfATable: unreadShare(tables) + (unusableFile(work, inspection) ? 1 : 0),
      sharedSlotInARefusal: draft.problem === "cut" && draft.inputs.length > 1 && !draft.options.nodes,
      doubtInARefusal: doubts,
    };
  }
  const [first = 0, second = 0] = content.groups.map(({ names }) => names.length);
  return {
    doubt: doubts,
    nothingMadeOfATable: tables.filter((own) => own.layout === "limits" && usedIn(own) < 2).length,
    longerSecondSide: draft.inputs.length === 2 && second > first,
  };
}

async function onReading(work: Work, reader: Engine): Promise<Reasons> {
  const found = afterReading(await inspected(work, reader), work);
  const { problem, inputs, options } = work.draft;
  if (problem !== "match" || inputs.length > 1 || !options.capacities || !found.refused) return found;
  // People and their places are refused until a priority is chosen, which an assignment can do without.
  const asRound = await onReading({ ...work, draft: { ...work.draft, problem: "assign" } }, reader);
  return { ...asRound, needsAPriority: true };
}

/** `fresh` are files of the work that have no slot yet. */
export async function placeFiles(work: Work, fresh: string[], reader: Engine): Promise<Work> {
  // Where nothing else tells them apart, the largest is taken for the main one.
  const size = (name: string) => work.files.get(name)?.size ?? 0;
  const all = candidates(
    work,
    fresh.toSorted((a, b) => size(b) - size(a)),
  )
    .map((own) => ({ arrangement: own, handicap: weighed(beforeReading(own, arrangementOf(work), fresh)) }))
    .sort((a, b) => a.handicap - b.handicap);
  let best = { work, against: Number.POSITIVE_INFINITY };
  for (const { arrangement, handicap } of all) {
    if (handicap >= best.against) break;
    const tried = await arranged(work, arrangement, reader);
    const against = handicap + (all.length > 1 ? weighed(await onReading(tried, reader)) : 0);
    if (against < best.against) best = { work: tried, against };
  }
  return best.work;
}

/** The file, of several, that is refused before anything is made of it. */
export function unusableFile(work: Work, inspection: Inspection): string | undefined {
  const names = [...arrangementOf(work).keys()].filter((name) => name !== TYPED);
  const error = inspection.remarks.find(({ level }) => level === "error");
  const isUnread = (name: string) => inspection.tables.every(({ file }) => file !== name);
  return names.find((name) => names.length > 1 && error?.text.startsWith(name) && isUnread(name));
}

export async function withUsableFiles(work: Work, reader: Engine): Promise<Work> {
  const name = unusableFile(work, await inspected(work, reader));
  if (name === undefined) return work;
  return withUsableFiles(await placeFiles(await movedTo(work, name, undefined, reader), [], reader), reader);
}
