// Seats that are typed in. They are kept as a table of capacities, so that a saved request runs anywhere.

import { csvParseRows } from "d3-dsv";
import { withoutFile } from "../work/files";
import { has, usesOf, valueFor, type Work, withFile, withoutUse, withUse, withUses } from "../work/work";

export const TYPED = "typed-seats.csv";

export interface SeatRow {
  place: string;
  seats: string;
  minimum: string;
}

export const hasTypedSeats = (work: Work): boolean => valueFor(work, "capacities") === TYPED;

export async function typedSeats(work: Work): Promise<SeatRow[] | undefined> {
  const text = hasTypedSeats(work) ? await work.files.get(TYPED)?.text() : undefined;
  if (text === undefined) return undefined;
  const [titles = [], ...rows] = csvParseRows(text);
  return rows.map((row) => ({
    place: row[0] ?? "",
    seats: row[1] ?? "",
    minimum: row[titles.indexOf("Minimum")] ?? "",
  }));
}

const TITLES_FIRST = [`${TYPED}:1`];

export function withoutTypedSeats(work: Work): Work {
  if (!hasTypedSeats(work)) return work;
  const next = withUses(work, "header-row", withoutUse(usesOf(work, "header-row"), TITLES_FIRST));
  return withoutFile(withUses(next, "capacities", []), TYPED);
}

/** `isTwoSided` if a name could be on either side. */
export function withTypedSeats(work: Work, rows: SeatRow[], isTwoSided: boolean): Work {
  const hasMinimum = rows.some(({ minimum }) => minimum !== "");
  const line = (place: string, seats: string, minimum: string, side: string): string =>
    // Always in quotes, or a name that starts with # would be a comment.
    [
      `"${place.replaceAll('"', '""')}"`,
      seats,
      ...(hasMinimum ? [minimum] : []),
      ...(isTwoSided ? [side] : []),
    ].join(",");
  const lines = rows.map(({ place, seats, minimum }) => line(place, seats, minimum, "right"));
  // A byte order mark keeps it in UTF-8, whatever encoding is set for the other files.
  const content = new Blob([`\ufeff${line("Place", "Seats", "Minimum", "Side")}\n${lines.join("\n")}\n`]);
  const next = withUses(withFile(work, TYPED, content), "capacities", [[TYPED]]);
  // "The first row is data" would hold for this file too.
  return has(next, "header")
    ? withUses(next, "header-row", withUse(usesOf(next, "header-row"), TITLES_FIRST))
    : next;
}
