// Where one person goes, or who comes to one place: in the selected solution, and in all of them.

import { group } from "d3-array";
import { textAt } from "../data";
import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import type { Solution } from "../model/solution";
import { capitalised, grouped, range } from "../text";
import { fieldsOf, heldLines, lineOf, MOST_IN_A_CELL } from "./cells";
import type { Cell, Head, Line } from "./sheet";

export const whereaboutsHeads = ({ solutions }: Answer, selected: Solution): Head[] => [
  { title: "Name" },
  { title: `In ${selected.title}`, isSelected: solutions.length > 1 },
  ...(solutions.length > 1 ? [{ title: "In which solutions" }] : []),
];

export function whereabouts(answer: Answer, grid: Grid, row: number, selected: Solution): Cell[] {
  const name = grid.names[row] ?? "";
  const after = [capitalised(grid.noun), ...fieldsOf(grid, row)].join(" · ");
  const reasons = reasonsOf(selected, grid.level).get(name);
  return [
    { lines: [{ name, after }] },
    { lines: [...heldLines(answer, grid, selected, row), ...(reasons ? [{ name: reasons }] : [])] },
    ...(answer.solutions.length > 1 ? [{ lines: everywhere(answer, grid, row) }] : []),
  ];
}

const REASONS = new WeakMap<Solution, Map<string, string>[]>();

/** Why each of a grid's names goes short, if it does. */
function reasonsOf(solution: Solution, grid: number): Map<string, string> {
  const known = REASONS.get(solution) ?? [];
  REASONS.set(solution, known);
  known[grid] ??= new Map(
    solution.tables.flatMap(({ columns, length, explains }) => {
      const [names, reasons] = [columns[0], columns.at(-1)];
      if (explains !== grid || !names || !reasons) return [];
      return range(length).map((row): [string, string] => [textAt(names, row), textAt(reasons, row)]);
    }),
  );
  return known[grid];
}

/** A line for each member of a row in each period, with the solutions that have it then. */
function everywhere(answer: Answer, grid: Grid, row: number): Line[] {
  const members = grid.membersOf(row).filter((member) => answer.holders(member).length > 0);
  if (members.length > MOST_IN_A_CELL) {
    return [{ name: `${grouped(members.length)} ${grid.opposite?.title}, in one solution or more` }];
  }
  const seats = members.flatMap((member) => {
    const byPeriod = group(answer.holders(member), (solution) => solution.periodOf(member));
    return Array.from(byPeriod, ([period, holders]) => ({ member, period, holders }));
  });
  const lines = seats
    .sort((a, b) => (a.period ?? 0) - (b.period ?? 0))
    .map(({ member, period, holders }): Line => {
      const line = lineOf(answer, grid, member, period);
      return { ...line, before: [`In ${answer.numbers(holders)}`, line.before].filter(Boolean).join(", ") };
    });
  const without = answer.solutions.filter((solution) => !members.some((member) => solution.holds(member)));
  if (without.length > 0)
    lines.push({ before: `In ${answer.numbers(without)}`, name: grid.vacant, mark: "vacant" });
  return lines;
}
