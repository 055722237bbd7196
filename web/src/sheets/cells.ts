// How a member is written, in every sheet.

import { textAt } from "../data";
import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import type { Solution } from "../model/solution";
import { capitalised, grouped, rankName } from "../text";
import { type Cell, type Head, headOf, type Line, type Mark, marked, type Row, textsAt } from "./sheet";

/** A cell that would have more names than this counts them. A solution's own view has a row for each. */
export const MOST_IN_A_CELL = 200;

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

/** Some members of a row, as a solution has them. */
export function entriesCell(
  answer: Answer,
  grid: Grid,
  solution: Solution,
  members: number[],
  mark?: Mark,
): Cell {
  if (members.length === 0) return marked(grid.vacant, mark ?? "vacant");
  if (members.length > MOST_IN_A_CELL) {
    return { lines: [{ name: `${grouped(members.length)} ${grid.opposite?.title}` }], mark };
  }
  return { lines: members.map((member) => lineOf(answer, grid, member, solution.periodOf(member))), mark };
}
