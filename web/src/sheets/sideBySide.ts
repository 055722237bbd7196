// Some solutions as the columns of one table, compared with the selected one.

import { type Answer, around } from "../model/answer";
import type { Grid } from "../model/grid";
import type { Solution } from "../model/solution";
import { capitalised, grouped, range } from "../text";
import { gridCells, gridHeads, gridRow, heldLines, linesApart, memberCells, memberHeads } from "./cells";
import { type Cell, type Divider, marked, type Row, type Sheet } from "./sheet";

export const MOST_COLUMNS = 20;

/** The solutions come before any other fields, so that a narrow screen shows them. */
const afterName = <T>(own: T[], solutions: T[]): T[] => own.toSpliced(1, 0, ...solutions);

interface Comparison {
  answer: Answer;
  solutions: Solution[];
  selected: Solution;
  grid: Grid | undefined;
  onlyDiffering: boolean;
}

export function sideBySide(comparison: Comparison): Sheet {
  const { answer, solutions, selected, grid, onlyDiffering } = comparison;
  const shown = around(solutions, selected, MOST_COLUMNS);
  const heads = grid ? gridHeads(grid) : memberHeads(answer);
  const figure = (name: string, value: (solution: Solution) => string | number): Row => ({
    cells: () => [name, ...shown.map((own) => grouped(value(own))), ...heads.slice(1).map(() => "")],
  });
  const [differing, same] = grid ? gridRows(comparison, grid, shown) : memberRows(comparison, shown);
  const part = (heading: string, rows: Row[]): (Row | Divider)[] =>
    rows.length === 0 ? [] : [{ heading: `${heading} (${grouped(rows.length)})` }, ...rows];
  const all = solutions.length === 2 ? "both" : `all ${grouped(solutions.length)}`;
  const verb = grid?.opposite ? "who move" : "that differ";
  return {
    name: "Side by side",
    heads: afterName(
      heads,
      shown.map((own) => ({ title: own.title, isSelected: own === selected })),
    ),
    rows: [
      { heading: "Figures that differ" },
      ...answer.data.figureNames.flatMap((name, at) =>
        solutions.some((own) => own.figures[at] !== selected.figures[at])
          ? figure(name, (own) => own.figures[at] ?? "")
          : [],
      ),
      figure(`${capitalised(answer.unit)} ${verb} from ${selected.title}`, (own) =>
        answer.apart(own, selected),
      ),
      ...part("Rows that differ", differing),
      ...(onlyDiffering && same.length > 0
        ? [{ heading: `Hidden, since they are the same in ${all}: ${grouped(same.length)}` }]
        : part(`The same in ${all}`, same)),
    ],
  };
}

/** How many of the solutions have each member that not every one on the page has, in order of first use. */
function usesOf(solutions: Solution[]): Map<number, number> {
  const uses = new Map<number, number>();
  for (const solution of solutions) {
    for (const member of solution.own) uses.set(member, (uses.get(member) ?? 0) + 1);
  }
  return uses;
}

/** A row of ticks for each member. In order of first use, they form a staircase. */
function memberRows({ answer, solutions, selected }: Comparison, shown: Solution[]): [Row[], Row[]] {
  const uses = usesOf(solutions);
  const tick = (member: number, solution: Solution): Cell => {
    const [has, had] = [solution.holds(member), selected.holds(member)];
    return has === had ? (has ? "●" : "") : has ? marked("◆", "changed") : marked("−", "absent");
  };
  const row = (member: number): Row => ({
    member,
    cells: () =>
      afterName(
        memberCells(answer, member),
        shown.map((solution) => tick(member, solution)),
      ),
  });
  const differs = (member: number): boolean => (uses.get(member) ?? Infinity) < solutions.length;
  return [
    [...uses.keys()].filter(differs).map(row),
    [...selected.members].filter((own) => !differs(own)).map(row),
  ];
}

function gridRows(
  { answer, solutions, selected }: Comparison,
  grid: Grid,
  shown: Solution[],
): [Row[], Row[]] {
  const differing = new Set<number>();
  for (const other of solutions) selected.eachApart(other, (member) => differing.add(grid.rowOf(member)));
  const cells = (row: number): Cell[] => {
    const theirs = heldLines(answer, grid, selected, row);
    const isAlike = (solution: Solution): boolean =>
      grid
        .membersOf(row)
        .every(
          (own) =>
            solution.holds(own) === selected.holds(own) && solution.periodOf(own) === selected.periodOf(own),
        );
    const cell = (solution: Solution): Cell => {
      const lines = heldLines(answer, grid, solution, row);
      if (isAlike(solution)) return { lines };
      for (const line of lines.length > 1 ? linesApart(lines, theirs) : []) line.mark ??= "changed";
      return { lines, mark: "changed" };
    };
    return afterName(gridCells(grid, row), shown.map(cell));
  };
  const those = (differs: boolean): Row[] =>
    range(grid.names.length)
      .filter((row) => differing.has(row) === differs)
      .map((row) => gridRow(grid, row, () => cells(row)));
  return [those(true), those(false)];
}
