// The places whose seats can be typed in, and the edits that do it.

import { sum } from "d3-array";
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Read, useDesk } from "../desk";
import type { Content } from "../engine/protocol";
import { has, valueFor, type Work, withUses } from "../work/work";
import { hasTypedSeats, type Seats, typedSeats, withoutTypedSeats, withTypedSeats } from "./typedSeats";

/** The engine's number for a capacity without a limit. */
export const UNLIMITED = 2 ** 32 - 1;

/** The roles that typed seats can stand in for. */
const TYPABLE = ["ignore", "name", "capacity", "minimum"];

export interface Seating {
  /** Where the seats come from. They are `fixed` if their file says more of the places than could be typed. */
  source: "none" | "typed" | "file" | "fixed";
  rows: Seats[];
  /** The seats of a place of which nothing is said. */
  usual: string;
  /** Places that came into the wishes after the seats were typed. */
  missing: string[];
  change: (change: (rows: Seats[]) => Seats[]) => void;
  add: (places: string[]) => void;
  setAll: (seats: string) => void;
}

/** None if some place has no limit. */
export function seatsIn(content: Content | null): number | undefined {
  const capacities = content?.groups[1]?.capacities;
  return capacities && !capacities.includes(UNLIMITED) ? sum(capacities) : undefined;
}

function rowsIn(content: Content | null): Seats[] {
  const { names = [], capacities } = content?.groups[1] ?? {};
  return names.map((place, at) => ({
    place,
    seats: capacities?.[at] === UNLIMITED ? "inf" : String(capacities?.[at]),
    minimum: String(content?.minimums[at] || ""),
  }));
}

function sourceOf({ work, inspection }: Read, rows: Seats[], usual: string): Seating["source"] {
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

/** The rows that were typed, and the places that lack one. */
function useTyped({ work, inspection }: Read): Pick<Seating, "rows" | "missing"> | undefined {
  const { reader } = useDesk();
  const [typed, setTyped] = useState<Pick<Seating, "rows" | "missing">>();
  useEffect(() => {
    let isWanted = true;
    void typedSeats(work).then(async (rows) => {
      // A refusal may be over a place that has no row, and only a reading without the rows names those.
      const bare = rows && !inspection.content ? reader.ask("inspect", withoutTypedSeats(work)) : undefined;
      const listed = (await bare?.catch(() => undefined))?.content?.groups[1]?.names ?? [];
      const known = new Set(rows?.map(({ place }) => place));
      if (isWanted) setTyped(rows && { rows, missing: listed.filter((place) => !known.has(place)) });
    });
    return () => {
      isWanted = false;
    };
  }, [work, inspection, reader]);
  return hasTypedSeats(work) ? typed : undefined;
}

export function useSeating(read: Read): Seating {
  const { edit } = useDesk();
  const { work, inspection } = read;
  const found = useMemo(() => rowsIn(inspection.content), [inspection]);
  const { rows, missing } = useTyped(read) ?? { rows: found, missing: [] };
  const usual = valueFor(work, "seats") ?? "1";
  const isAssign = work.draft.problem === "assign";
  const isTwoSided = !isAssign && !["groups", "priority", "priority-rank"].some((own) => has(work, own));
  const changed = async (now: Work, change: (rows: Seats[]) => Seats[]): Promise<Work> =>
    withTypedSeats(now, change((await typedSeats(now)) ?? found), isTwoSided);
  const change: Seating["change"] = (own) => edit((now) => changed(now, own));
  return {
    source: sourceOf(read, rows, usual),
    rows,
    usual,
    missing,
    change,
    add: (places) =>
      change((all) => [...all, ...places.map((place) => ({ place, seats: usual, minimum: "" }))]),
    setAll: (seats) =>
      edit(async (now) => {
        const alike = (all: Seats[]) => all.map((own) => ({ ...own, seats }));
        const next = seats !== "" && (hasTypedSeats(now) || !isAssign) ? await changed(now, alike) : now;
        return isAssign ? withUses(next, "seats", seats === "" ? [] : [[seats]]) : next;
      }),
  };
}
