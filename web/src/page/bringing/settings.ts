// What was said about a file, when it leaves or another takes its place. Whatever has to go is told.

import type { Engine } from "../engine/client";
import { Failure } from "../engine/failure";
import type { Inspection } from "../engine/protocol";
import { describe } from "../words/describing";
import { READING_OPTIONS } from "../words/reading";
import { roleLabel } from "../words/roles";
import { STATEMENTS, withoutStatements } from "../work/files";
import { has, usesOf, type Work, withFile, withUses } from "../work/work";

/** These mean nothing for other data. The later ones have their controls in the next step. */
export const SAID_OF_DATA = [
  ...READING_OPTIONS,
  "directed",
  "undirected",
  "capacity",
  "default-capacity",
  "weight",
  "only",
  "except",
  "priority",
  "priority-rank",
  "show",
];

const MAY_NAME_A_COLUMN = [...SAID_OF_DATA, "least", "most", "vertex-cost"];

/** What may keep a new file's titles from being found, with the least to give up first. */
const IN_THE_WAY = [
  [],
  ["sheet"],
  ["header", "header-row"],
  ["sheet", "header", "header-row", "input-format", "delimiter", "encoding"],
];

export const withDropped = (work: Work, settings: string[]): Work =>
  settings.length > 0 ? { ...work, dropped: [...new Set([...(work.dropped ?? []), ...settings])] } : work;

/** Without those uses of some options that `isGone` picks. */
export function dropping(work: Work, options: string[], isGone = (_: string[]) => true): Work {
  return options.reduce((now, option) => {
    const uses = usesOf(now, option);
    const told = uses.filter(isGone).map((values) => describe(option, values, now.draft.problem));
    const kept = uses.filter((values) => !isGone(values));
    return withDropped(withUses(now, option, kept), told);
  }, work);
}

/** A refusal even to look is an inspection too, with just that remark. */
export const inspected = (work: Work, reader: Engine): Promise<Inspection> =>
  reader.ask("inspect", work).catch((error) => {
    if (!(error instanceof Failure)) throw error;
    return { tables: [], remarks: [error.remark], sheets: {}, words: [], content: null };
  });

/** Those of each of a file's tables. */
export const titlesIn = (work: Work, name: string, inspection: Inspection): string[][] =>
  inspection.tables
    .filter(({ file }) => file === name || file === work.draft.names[name])
    .map(({ columns }) => columns.map(({ title }) => title));

/** Without all that was said of how to read a file. What names no file is about the main one. */
export async function withoutReading(
  work: Work,
  name: string,
  isMain: boolean,
  reader: Engine,
): Promise<Work> {
  const next = await withoutStatements(work, name, reader);
  const hadAny = STATEMENTS.some((option) => usesOf(next, option).length < usesOf(work, option).length);
  const told = withDropped(next, hadAny ? [`What you set for the columns of ${name}`] : []);
  return isMain ? dropping(told, ["values", ...SAID_OF_DATA]) : told;
}

/** The work with `heir` wherever it had `name`. */
function swapped(work: Work, name: string, heir: string): Work {
  const { inputs, options, names } = work.draft;
  const own = (text: string) => (text === name ? heir : text);
  const swappedOptions = Object.entries(options).map(([option, uses]) => [
    option,
    uses.map((use) => use.map(own)),
  ]);
  const { [name]: _, ...others } = names;
  const draft = {
    ...work.draft,
    inputs: inputs.map(own),
    options: Object.fromEntries(swappedOptions),
    names: others,
  };
  return { ...work, draft };
}

/** Puts a file in the place of another, with every setting that still fits. The two may have one name. */
export async function inherited(
  work: Work,
  name: string,
  [heir, content]: [string, Blob],
  reader: Engine,
): Promise<Work> {
  const put = (own: Work): Work => swapped(withFile(own, heir, content), name, heir);
  if (![...STATEMENTS, ...MAY_NAME_A_COLUMN, "sheet", "values"].some((option) => has(work, option)))
    return put(work);
  const carried = async (titles: string[][]): Promise<Work> => {
    const { draft, lost } = await reader.ask("carry", work, { file: name, heir, titles });
    const told = lost.map(([title, role]) => `“${title}” as “${roleLabel(role, draft.problem)}”`);
    return put(withDropped({ ...work, draft }, told));
  };
  const earlier = new Set(titlesIn(work, name, await inspected(work, reader)).flat());
  const renamed = await carried([]);
  if (earlier.size === 0) return renamed;
  let isReadable = false;
  for (const options of IN_THE_WAY.filter((own, at) => at === 0 || own.some((option) => has(work, option)))) {
    const inspection = await inspected(dropping(renamed, options), reader);
    const titles = titlesIn(renamed, heir, inspection);
    isReadable ||= titles.length > 0 || !!inspection.content;
    if (!titles.flat().some((title) => earlier.has(title))) continue;
    const present = new Set(inspection.tables.flatMap(({ columns }) => columns.map(({ title }) => title)));
    const isGone = (values: string[]) => values.some((title) => earlier.has(title) && !present.has(title));
    return dropping(dropping(await carried(titles), options), MAY_NAME_A_COLUMN, isGone);
  }
  // With no title in common it is other data. But a file that is just broken may be followed by a good one.
  if (!isReadable) return renamed;
  return put(withoutSheets(await withoutReading(work, name, name === work.draft.inputs[0], reader), name));
}

/** Sheets count by position, so all of them go with any workbook. */
export const withoutSheets = (work: Work, name: string): Work =>
  /\.(xls.?|ods)$/i.test(name) ? dropping(work, ["sheet"]) : work;
