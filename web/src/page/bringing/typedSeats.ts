// Seats that are typed in. They are kept as a table of capacities, so that a saved request runs anywhere.

import { csvParseRows } from "d3-dsv";
import { withOptionFile, withoutStatements } from "../work/files";
import { usesOf, valueFor, type Work, withFile, withUses } from "../work/work";

export const TYPED = "typed-seats.csv";

export interface Seats {
  place: string;
  seats: string;
  minimum: string;
}

export const hasTypedSeats = (work: Work): boolean => valueFor(work, "capacities") === TYPED;

export async function typedSeats(work: Work): Promise<Seats[] | undefined> {
  const text = hasTypedSeats(work) ? await work.files.get(TYPED)?.text() : undefined;
  if (text === undefined) return undefined;
  const [titles = [], ...rows] = csvParseRows(text);
  return rows.map((row) => ({
    place: row[0] ?? "",
    seats: row[1] ?? "",
    minimum: row[titles.indexOf("Minimum")] ?? "",
  }));
}

export const withoutTypedSeats = (work: Work): Work =>
  hasTypedSeats(work) ? withOptionFile(work, "capacities", null) : work;

/** `isTwoSided` if a name could be on either side. */
export function withTypedSeats(work: Work, rows: Seats[], isTwoSided: boolean): Work {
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
  // The mark and the header row hold whatever is said of the other files' encoding and titles.
  const content = new Blob([`\ufeff${line("Place", "Seats", "Minimum", "Side")}\n${lines.join("\n")}\n`]);
  // A file that gave the seats until now stays in sight, as a spare one.
  const emptied = withoutStatements(work, valueFor(work, "capacities") ?? TYPED);
  const next = withUses(withFile(emptied, TYPED, content), "capacities", [[TYPED]]);
  const said = usesOf(next, "header-row");
  return withUses(next, "header-row", next.draft.options.header ? [...said, [`${TYPED}:1`]] : said);
}
