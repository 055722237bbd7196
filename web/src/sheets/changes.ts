// What changes from one solution to another, and nothing else.

import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import type { Solution } from "../model/solution";
import { counted, grouped } from "../text";
import { gridCells, gridHeads, gridRow, heldLines, linesApart, memberHeads, memberRow } from "./cells";
import { type Cell, type Divider, marked, type Row, type Sheet } from "./sheet";

export function changes(answer: Answer, from: Solution, to: Solution): Sheet {
  const [grid] = answer.grids;
  const name = `From ${from.title} to ${to.title}`;
  return { name, ...(grid ? moves(answer, grid, from, to) : swaps(answer, from, to)) };
}

function swaps(answer: Answer, from: Solution, to: Solution): Omit<Sheet, "name"> {
  const only = (one: Solution, other: Solution): number[] => [...one.own].filter((own) => !other.holds(own));
  const [dropped, added] = [only(from, to), only(to, from)];
  const part = ({ title }: Solution, members: number[]): (Row | Divider)[] => [
    { heading: `Only in ${title} (${grouped(members.length)})` },
    ...members.map((member) => memberRow(answer, member)),
  ];
  const totals = answer.columns.flatMap((column) => {
    const [before, after] = [from, to].map((solution) => answer.total(solution, column));
    return before && after
      ? ` ${column.title} is ${grouped(before)} in ${from.title} and ${grouped(after)} in ${to.title}.`
      : [];
  });
  const kept = grouped(from.members.length - dropped.length);
  return {
    about: `${to.title} drops ${counted(dropped.length, ...answer.data.nouns)} of ${from.title}, adds ${grouped(added.length)} and keeps ${kept}.${totals.join("")}`,
    heads: memberHeads(answer),
    rows: [...part(from, dropped), ...part(to, added)],
  };
}

function moves(answer: Answer, grid: Grid, from: Solution, to: Solution): Omit<Sheet, "name"> {
  const [movers, retimed] = [new Set<number>(), new Set<number>()];
  from.eachApart(to, (member, isInBoth) => (isInBoth ? retimed : movers).add(grid.rowOf(member)));
  for (const row of movers) retimed.delete(row);
  const cell = (row: number, one: Solution, other: Solution): Cell => {
    const lines = linesApart(heldLines(answer, grid, one, row), heldLines(answer, grid, other, row));
    return lines.length > 0 ? { lines } : marked("nothing in its place", "vacant");
  };
  const rows = (some: Set<number>): Row[] =>
    Array.from(some, (row) =>
      gridRow(grid, row, () => [...gridCells(grid, row), cell(row, from, to), cell(row, to, from)]),
    );
  const all = movers.size + retimed.size;
  const verb = (grid.opposite ? "move" : "differ") + (all === 1 ? "s" : "");
  const count = `${grouped(all)} of ${grouped(grid.names.length)} ${grid.title} ${verb}`;
  const heads = [...gridHeads(grid), { title: `In ${from.title}` }, { title: `In ${to.title}` }];
  if (retimed.size === 0)
    return { about: `${count}.${fortunes(grid, movers, from, to)}`, heads, rows: rows(movers) };
  return {
    about: `${count}: ${grouped(movers.size)} to another place, and ${grouped(retimed.size)} only to other periods.${fortunes(grid, movers, from, to)}`,
    heads,
    rows: [
      { heading: `Another place (${grouped(movers.size)})` },
      ...rows(movers),
      { heading: `The same places in other periods (${grouped(retimed.size)})` },
      ...rows(retimed),
    ],
  };
}

/** A sentence on how many of those who move do better and worse: by more places first, and then by their ranks. */
function fortunes(grid: Grid, movers: Set<number>, from: Solution, to: Solution): string {
  const { ranks } = grid;
  if (!ranks) return "";
  const standing = (solution: Solution, row: number): number[] => {
    const held = grid.held(solution, row).map((member) => ranks[member] ?? 0);
    return [held.length, held.filter((rank) => rank > 0).length, -held.reduce((sum, rank) => sum + rank, 0)];
  };
  const gains = Array.from(movers, (row) => {
    const before = standing(from, row);
    return (
      standing(to, row)
        .map((value, at) => value - (before[at] ?? 0))
        .find(Boolean) ?? 0
    );
  });
  const [better, worse] = [1, -1].map((sign) => grouped(gains.filter((gain) => gain * sign > 0).length));
  return ` By their own lists, ${to.title} is better for ${better} and worse for ${worse}.`;
}
