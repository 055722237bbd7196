// What changes from one solution to another, and nothing else.

import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import type { Solution } from "../model/solution";
import { counted, grouped } from "../text";
import { entriesCell, gridCells, gridHeads, memberHeads, memberRow } from "./cells";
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
  const kept = grouped(from.members.length - dropped.length);
  return {
    about: `${to.title} drops ${counted(dropped.length, ...answer.data.nouns)} of ${from.title}, adds ${grouped(added.length)} and keeps ${kept}.`,
    heads: memberHeads(answer),
    rows: [...part(from, dropped), ...part(to, added)],
  };
}

function moves(answer: Answer, grid: Grid, from: Solution, to: Solution): Omit<Sheet, "name"> {
  const [movers, retimed] = [new Set<number>(), new Set<number>()];
  from.eachApart(to, (member, isInBoth) => (isInBoth ? retimed : movers).add(grid.rowOf(member)));
  for (const row of movers) retimed.delete(row);
  const cell = (row: number, one: Solution, other: Solution): Cell => {
    const held = grid.held(one, row);
    const changed = held.filter((own) => !other.holds(own) || other.periodOf(own) !== one.periodOf(own));
    if (held.length > 0 && changed.length === 0) return marked("only what both have", "vacant");
    return entriesCell(answer, grid, one, changed);
  };
  const rows = (some: Set<number>): Row[] =>
    Array.from(some, (row) => ({
      cells: () => [...gridCells(grid, row), cell(row, from, to), cell(row, to, from)],
    }));
  const all = movers.size + retimed.size;
  const verb = (grid.opposite ? "move" : "differ") + (all === 1 ? "s" : "");
  const count = `${grouped(all)} of ${grouped(grid.names.length)} ${grid.title} ${verb}`;
  const heads = [...gridHeads(grid), { title: `In ${from.title}` }, { title: `In ${to.title}` }];
  if (retimed.size === 0) return { about: `${count}.`, heads, rows: rows(movers) };
  return {
    about: `${count}: ${grouped(movers.size)} to another place, and ${grouped(retimed.size)} only to other periods.`,
    heads,
    rows: [
      { heading: `Another place (${grouped(movers.size)})` },
      ...rows(movers),
      { heading: `The same places in other periods (${grouped(retimed.size)})` },
      ...rows(retimed),
    ],
  };
}
