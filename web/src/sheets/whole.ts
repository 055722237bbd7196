// One solution, with nothing left out: a cut's edges, or a round by person or as rosters.

import { group } from "d3-array";
import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import type { Solution } from "../model/solution";
import { byName, capitalised, counted, range, rankName } from "../text";
import {
  fieldsOf,
  gridCells,
  gridHeads,
  gridRow,
  lineOf,
  MOST_PERIODS_ACROSS,
  memberHeads,
  memberRow,
} from "./cells";
import { type Cell, type Head, headOf, marked, type Row, type Sheet, textsAt } from "./sheet";

export const wayName = ({ noun }: Grid): string => `By ${noun}`;

export function wholeSheets(
  answer: Answer,
  solution: Solution,
  grid: Grid | undefined,
  hasRanks: boolean,
): Sheet[] {
  if (!grid) return [memberList(answer, solution)];
  const whole = new Whole(answer, solution, grid, hasRanks);
  const periods = answer.data.periodNames.length;
  if (grid === answer.grids[0])
    return [periods > 0 && periods <= MOST_PERIODS_ACROSS ? whole.timetable() : whole.list()];
  const rows = new Set(solution.members.map((member) => grid.rowOf(member)));
  return periods === 0 && rows.size === solution.members.length
    ? [whole.list()]
    : [...whole.rosters(), ...leftOut(answer, solution)];
}

function memberList(answer: Answer, solution: Solution): Sheet {
  const { nouns } = answer.data;
  const totals = answer.columns.map((column) => answer.total(solution, column) ?? "");
  return {
    name: capitalised(nouns[1]),
    about: `${solution.members.length} in all`,
    heads: memberHeads(answer),
    rows: Array.from(solution.members, (member) => memberRow(answer, member)),
    total: [`Total: ${counted(solution.members.length, ...nouns)}`, ...totals],
  };
}

/** A last roster, of those who are on no other. */
function leftOut({ grids: [people] }: Answer, solution: Solution): Sheet[] {
  if (!people) return [];
  const placed = new Set(solution.members.map((member) => people.rowOf(member)));
  const rows = range(people.names.length).flatMap((row) =>
    placed.has(row) ? [] : gridRow(people, row, () => gridCells(people, row)),
  );
  return rows.length > 0
    ? [{ name: "No place", about: `${rows.length} in all`, heads: gridHeads(people), rows }]
    : [];
}

function worstRank(grid: Grid, held: number[]): string {
  const ranks = held.map((member) => grid.ranks?.[member] ?? 0);
  return ranks.includes(0) ? rankName(0) : ranks.length > 0 ? String(Math.max(...ranks)) : "";
}

class Whole {
  constructor(
    private readonly answer: Answer,
    private readonly solution: Solution,
    private readonly grid: Grid,
    private readonly hasRanks: boolean,
  ) {}

  /** A row for each member, and one for each name that has none. */
  list(): Sheet {
    const { answer, solution, grid } = this;
    const { periodNames } = answer.data;
    const others = answer.grids.filter((other) => other !== grid);
    const heads = [...this.headsOf(others), ...(periodNames.length > 0 ? [{ title: "Period" }] : [])];
    const cells = (member: number): Cell[] => {
      const period = periodNames[solution.periodOf(member) ?? -1];
      return [...this.cellsOf(others, member), ...(period === undefined ? [] : [period])];
    };
    const blanks = [marked(grid.vacant, "vacant"), ...heads.slice(1).map(() => "")];
    const rows = range(grid.names.length).flatMap((row): Row[] => {
      const held = grid.held(solution, row);
      if (held.length === 0) return [gridRow(grid, row, () => [...gridCells(grid, row), ...blanks])];
      return held.map((member) =>
        gridRow(grid, row, () => [...gridCells(grid, row), ...cells(member)], member),
      );
    });
    return { name: wayName(grid), heads: [...gridHeads(grid), ...heads], rows };
  }

  /** A row for each person, and a column for each period. */
  timetable(): Sheet {
    const { answer, solution, grid, hasRanks } = this;
    const { periodNames } = answer.data;
    const cells = (row: number): Cell[] => {
      const places = periodNames.map(() => marked("no place", "vacant"));
      const held = grid.held(solution, row);
      for (const member of held) {
        places[solution.periodOf(member) ?? 0] = {
          lines: [lineOf(answer, grid, member, undefined, hasRanks)],
        };
      }
      return [...gridCells(grid, row), ...places, ...(hasRanks ? [worstRank(grid, held)] : [])];
    };
    return {
      name: wayName(grid),
      heads: [
        ...gridHeads(grid),
        ...periodNames.map((name) => ({ title: capitalised(name) })),
        ...(hasRanks ? [{ title: "Worst rank", isNumeric: true }] : []),
      ],
      rows: range(grid.names.length).map((row) => gridRow(grid, row, () => cells(row))),
    };
  }

  /** A sheet for each place in each period in which anyone comes, or an empty one if nobody ever does. */
  rosters(): Sheet[] {
    const { answer, solution, grid } = this;
    const [below, above] = [answer.grids.slice(0, grid.level), answer.grids.slice(grid.level + 1)];
    const [people = grid] = below;
    const heads = this.headsOf(below);
    // A bare number would not say what it stands for.
    const titled = (name: string): string =>
      /^[\d.]+$/.test(name) ? `${capitalised(grid.noun)} ${name}` : name;
    const roster = (row: number, period: string | undefined, members: number[]): Sheet => ({
      name: [titled(grid.names[row] ?? ""), period].filter(Boolean).join(" · "),
      about: [
        members.length === 0 ? capitalised(grid.vacant) : `${members.length} in all`,
        ...members.slice(0, 1).flatMap((member) => above.map((other) => other.nameOf(member))),
        ...fieldsOf(grid, row),
      ].join(" · "),
      heads: members.length === 0 ? [] : heads,
      rows: members
        .sort((a, b) => a - b)
        .map((member) => gridRow(people, people.rowOf(member), () => this.cellsOf(below, member), member)),
    });
    const rows = range(grid.names.length).sort((a, b) => byName(grid.names[a] ?? "", grid.names[b] ?? ""));
    return rows.flatMap((row) => {
      const byPeriod = group(grid.held(solution, row), (member) => solution.periodOf(member));
      if (byPeriod.size === 0) return roster(row, undefined, []);
      return Array.from(byPeriod, ([period, own]) => roster(row, answer.data.periodNames[period ?? -1], own));
    });
  }

  /** The columns about a member: its row in some other grids, or else its entry, and then its figures. */
  private headsOf(others: Grid[]): Head[] {
    const names = others.length > 0 ? others.flatMap(gridHeads) : [{ title: "Value" }];
    return [...names, ...(this.hasRanks ? this.answer.columns.map(headOf) : [])];
  }

  private cellsOf(others: Grid[], member: number): Cell[] {
    const names = others.flatMap((other) => gridCells(other, other.rowOf(member)));
    const figures = this.hasRanks ? textsAt(this.answer.columns, member) : [];
    return [...(others.length > 0 ? names : [this.grid.entry(member)]), ...figures];
  }
}
