// How a member is written, in every sheet.

import { textAt } from "../data";
import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import type { Solution } from "../model/solution";
import { capitalised, grouped, rankName } from "../text";
import { type Cell, type Head, headOf, type Line, type Row, textsAt } from "./sheet";

/** A cell that would have more names than this counts them. A solution's own view has a row for each. */
export const MOST_IN_A_CELL = 200;

/** With more periods than fit across paper, those in which someone has no place go unnamed. */
export const MOST_PERIODS_ACROSS = 6;

export const memberHeads = ({ data, columns }: Answer): Head[] => [
  { title: capitalised(data.nouns[0]) },
  ...columns.map(headOf),
];

export const memberCells = (answer: Answer, member: number): Cell[] => [
  answer.label(member),
  ...textsAt(answer.columns, member),
];

export const memberRow = (answer: Answer, member: number): Row => ({
  member,
  cells: () => memberCells(answer, member),
});

export const gridHeads = (grid: Grid): Head[] => [
  { title: capitalised(grid.noun) },
  ...grid.columns.map(headOf),
];

export const gridCells = (grid: Grid, row: number): Cell[] => [
  grid.names[row] ?? "",
  ...textsAt(grid.columns, row),
];

/** A row about one of a grid's names. A supervisor is in no member, so nothing can be asked about one. */
export const gridRow = (grid: Grid, row: number, cells: () => Cell[], member?: number): Row => ({
  topic: () => (grid.level < 2 ? { grid: grid.level, name: grid.names[row] ?? "", member } : undefined),
  cells,
});

/** A row's fields on one line, such as "Room: 12 · Year: 9". */
export const fieldsOf = (grid: Grid, row: number): string[] =>
  grid.columns.filter((column) => textAt(column, row)).map((own) => `${own.title}: ${textAt(own, row)}`);

/** A member's entry in its row, with the choice that it is. A person's also has its score and its supervisor. */
export function lineOf(answer: Answer, grid: Grid, member: number, period?: number, hasRanks = true): Line {
  const [people, places, supervisors] = answer.grids;
  const isByPerson = grid === people && places !== undefined;
  const rank = grid.ranks?.[member];
  // The first of a pair's columns are the ranks, one for each side that gives any.
  const amounts = isByPerson ? answer.columns.slice(answer.grids.filter((own) => own.ranks).length) : [];
  const figures = [
    rank === undefined ? "" : rankName(rank),
    ...amounts.map((column) => `${column.title.toLowerCase()} ${textAt(column, member)}`),
  ];
  const others = isByPerson ? [supervisors?.nameOf(member), ...fieldsOf(places, places.rowOf(member))] : [];
  return {
    name: grid.entry(member),
    before: period === undefined ? undefined : answer.data.periodNames[period],
    after: [...(hasRanks ? figures : []), ...others].filter(Boolean).join(" · "),
  };
}

/** What a solution has in a row: a line for each member, and for each period in which a person has none. */
export function heldLines(answer: Answer, grid: Grid, solution: Solution, row: number): Line[] {
  const held = grid.held(solution, row);
  if (held.length === 0) return [{ name: grid.vacant, mark: "vacant" }];
  if (held.length > MOST_IN_A_CELL) return [{ name: `${grouped(held.length)} ${grid.opposite?.title}` }];
  const line = (member: number): Line => lineOf(answer, grid, member, solution.periodOf(member));
  const { periodNames } = answer.data;
  if (grid !== answer.grids[0] || periodNames.length === 0 || periodNames.length > MOST_PERIODS_ACROSS)
    return held.map(line);
  return periodNames.map((before, period) => {
    const member = held.find((own) => solution.periodOf(own) === period);
    return member === undefined ? { before, name: "no place", mark: "vacant" } : line(member);
  });
}

/** Those of some lines that others lack. */
export function linesApart(lines: Line[], others: Line[]): Line[] {
  const key = ({ before, name }: Line): string => `${before}\n${name}`;
  const known = new Set(others.map(key));
  return lines.filter((line) => !known.has(key(line)));
}
