// The places whose seats can be typed in, and the edits that do it.

import { sum } from "d3-array";
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Read, useDesk } from "../desk";
import { Failure } from "../engine/failure";
import type { Content } from "../engine/protocol";
import { withoutStatements } from "../work/files";
import { has, valueFor, type Work, withUses } from "../work/work";
import { inspected } from "./settings";
import {
  hasTypedSeats,
  type SeatRow,
  TYPED,
  typedSeats,
  withoutTypedSeats,
  withTypedSeats,
} from "./typedSeats";

/** The engine's number for a capacity without a limit. */
export const UNLIMITED = 2 ** 32 - 1;

/** The roles that typed seats can stand in for. */
const TYPABLE = ["ignore", "name", "capacity", "minimum"];

export interface Seating {
  /** Where the seats come from. They are `fixed` if their file says more of the places than could be typed. */
  source: "none" | "typed" | "file" | "fixed";
  rows: SeatRow[];
  /** The seats of a place of which nothing is said. */
  usual: string;
  /** Places that came into the wishes after the seats were typed. */
  missing: string[];
  /** Typed places that the wishes do not name. */
  unnamed: Set<string>;
  remove: (places: Set<string>) => void;
  change: (change: (rows: SeatRow[]) => SeatRow[]) => void;
  add: (places: string[]) => void;
  setAll: (seats: string) => void;
}

/** Those that can be filled. None if some place has no limit. */
export function seatsIn(content: Content | null): number | undefined {
  const capacities = content?.groups[1]?.capacities;
  return capacities && !capacities.includes(UNLIMITED) ? sum(capacities) - content.barredSeats : undefined;
}

function rowsIn(content: Content | null): SeatRow[] {
  const { names = [], capacities } = content?.groups[1] ?? {};
  return names.map((place, at) => ({
    place,
    seats: capacities?.[at] === UNLIMITED ? "inf" : String(capacities?.[at]),
    minimum: String(content?.minimums[at] || ""),
  }));
}

function sourceOf({ work, inspection }: Read, rows: SeatRow[], usual: string): Seating["source"] {
  if (hasTypedSeats(work)) return "typed";
  const roles = inspection.tables.flatMap(({ layout, columns }) => (layout === "limits" ? columns : []));
  if (roles.length > 0) {
    // A market's table of seats may be about both its sides, and a stated sheet would count for the typed file.
    const isPlain = work.draft.problem === "assign" && !has(work, "groups") && !has(work, "sheet");
    return isPlain && roles.every(({ role }) => TYPABLE.includes(role)) ? "file" : "fixed";
  }
  const isListed = inspection.tables[1]?.columns.some(({ role }) => role === "capacity");
  return isListed || has(work, "capacities") || rows.some(({ seats }) => seats !== usual) ? "fixed" : "none";
}

/** What `find` gave last, once it has given anything. */
function useFound<Value>(find: () => Promise<Value>, inputs: unknown[]): Value | undefined {
  const [found, setFound] = useState<Value>();
  useEffect(() => {
    let isWanted = true;
    void find().then(
      (own) => isWanted && setFound(own),
      () => {},
    );
    return () => {
      isWanted = false;
    };
  }, inputs);
  return found;
}

/** The rows that were typed, and how they differ from the places that the wishes name. */
function useTyped({ work }: Read): Pick<Seating, "rows" | "missing" | "unnamed"> | undefined {
  const { reader } = useDesk();
  const [isTyped, bare] = [hasTypedSeats(work), withoutTypedSeats(work)];
  const rows = useFound(() => typedSeats(work), [isTyped, work.files.get(TYPED)]);
  const [first = "", second = ""] = bare.draft.inputs;
  // Only a reading without the typed rows tells which places the wishes name.
  const listed = useFound(
    async () => (isTyped ? (await inspected(bare, reader)).content?.groups[1]?.names : undefined),
    [isTyped, JSON.stringify(bare.draft), work.files.get(first), work.files.get(second)],
  );
  return useMemo(() => {
    if (!isTyped || !rows) return undefined;
    const places = rows.map(({ place }) => place);
    const lacking = (names: string[], among: string[]) => {
      const known = new Set(among.map((name) => name.toLowerCase()));
      return names.filter((name) => !known.has(name.toLowerCase()));
    };
    return {
      rows,
      missing: lacking(listed ?? [], places),
      unnamed: new Set(listed && lacking(places, listed)),
    };
  }, [isTyped, rows, listed]);
}

export function useSeating(read: Read): Seating {
  const { edit, reader } = useDesk();
  const { work, inspection } = read;
  const found = useMemo(() => rowsIn(inspection.content), [inspection]);
  const { rows, missing, unnamed } = useTyped(read) ?? {
    rows: found,
    missing: [],
    unnamed: new Set<string>(),
  };
  const usual = valueFor(work, "seats") ?? "1";
  const isAssign = work.draft.problem === "assign";
  const isTwoSided = !isAssign && !["groups", "priority", "priority-rank"].some((own) => has(work, own));
  const changed = async (now: Work, change: (rows: SeatRow[]) => SeatRow[]): Promise<Work> => {
    const typed = await typedSeats(now);
    if (typed) return withTypedSeats(now, change(typed), isTwoSided);
    // The rows on show may be those of a file that has just been replaced.
    const { content } = await reader.ask("inspect", now);
    if (!content) throw Failure.of("The seats can be typed once the data can be read.");
    // A file that gave the seats until now stays in sight, as a spare one.
    const start = await withoutStatements(now, valueFor(now, "capacities"), reader);
    return withTypedSeats(start, change(rowsIn(content)), isTwoSided);
  };
  const change: Seating["change"] = (own) => edit((now) => changed(now, own));
  return {
    source: sourceOf(read, rows, usual),
    rows,
    usual,
    missing,
    unnamed,
    remove: (places) => change((all) => all.filter(({ place }) => !places.has(place))),
    change,
    add: (places) =>
      change((all) => [...all, ...places.map((place) => ({ place, seats: usual, minimum: "" }))]),
    setAll: (seats) =>
      edit(async (now) => {
        const alike = (all: SeatRow[]) => all.map((own) => ({ ...own, seats }));
        const next = seats !== "" && (hasTypedSeats(now) || !isAssign) ? await changed(now, alike) : now;
        return isAssign ? withUses(next, "seats", seats === "" ? [] : [[seats]]) : next;
      }),
  };
}
