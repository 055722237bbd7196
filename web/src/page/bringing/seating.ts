// The places whose seats can be typed in, and the edits that do it.

import { useEffect, useState } from "preact/hooks";
import { useDesk } from "../desk";
import type { Inspection } from "../engine/protocol";
import { has, valueFor, type Work, withUses } from "../work";
import { hasTypedSeats, type Seats, typedSeats, withoutTypedSeats, withTypedSeats } from "./typedSeats";

export interface Seating {
  rows: Seats[];
  /** Places that came into the wishes after the seats were typed. */
  missing: string[];
  /** Whether a file has seats of its own, which leaves none to type. */
  isGiven: boolean;
  change: (change: (rows: Seats[]) => Seats[]) => void;
  setAll: (seats: string) => void;
}

const placesIn = (inspection: Inspection | undefined) => inspection?.content?.groups[1];

export function useSeating(read: { work: Work; inspection: Inspection }): Seating {
  const { reader, edit } = useDesk();
  const { work, inspection } = read;
  const [typed, setTyped] = useState<{ rows: Seats[]; listed: string[] | undefined }>();
  const isTyped = hasTypedSeats(work);
  useEffect(() => {
    let isWanted = true;
    void typedSeats(work).then(async (rows) => {
      // A refusal may be over a place that has no row, and only a reading without the rows names those.
      const bare = rows && !inspection.content ? reader.ask("inspect", withoutTypedSeats(work)) : undefined;
      const listed = placesIn(await bare?.catch(() => undefined))?.names;
      if (isWanted) setTyped(rows && { rows, listed });
    });
    return () => {
      isWanted = false;
    };
  }, [work, inspection, reader]);

  const { names = [], capacities } = placesIn(inspection) ?? {};
  const usual = valueFor(work, "seats") ?? "1";
  const found = names.map((place, at) => ({ place, seats: String(capacities?.[at] ?? usual), minimum: "" }));
  const rows = (isTyped && typed?.rows) || found;
  const known = new Set(rows.map(({ place }) => place));
  const isAssign = work.draft.problem === "assign";
  const isTwoSided =
    !isAssign && !["groups", "priority", "priority-rank"].some((option) => has(work, option));
  const withChange = async (now: Work, change: (rows: Seats[]) => Seats[]): Promise<Work> =>
    withTypedSeats(now, change((await typedSeats(now)) ?? found), isTwoSided);
  return {
    rows,
    missing: (isTyped && typed?.listed?.filter((place) => !known.has(place))) || [],
    isGiven:
      !isTyped &&
      (has(work, "capacities") ||
        inspection.tables.some(({ layout }) => layout === "limits") ||
        found.some(({ seats }) => seats !== usual)),
    change: (change) => edit((now) => withChange(now, change)),
    setAll: (seats) =>
      edit(async (now) => {
        const alike = (all: Seats[]) => all.map((own) => ({ ...own, seats }));
        const next = seats !== "" && (hasTypedSeats(now) || !isAssign) ? await withChange(now, alike) : now;
        return isAssign ? withUses(next, "seats", seats === "" ? [] : [[seats]]) : next;
      }),
  };
}
