import { type Column, type Data, textAt } from "../data";
import { Grid } from "./grid";
import { fromSteps, runsOf, Solution } from "./solution";

/** The data, with the questions that the views ask of it. */
export class Answer {
  readonly solutions: Solution[];
  readonly extremes: Solution[];
  /** Empty where each member is a row of its own, as a cut's edges are. */
  readonly grids: Grid[];
  /** The columns about a member, without those that its label repeats. */
  readonly columns: Column[];
  /** The members that every solution has, rising. */
  readonly common: Int32Array;
  private holdersByMember?: Solution[][];

  constructor(readonly data: Data) {
    const [common, { labels, columns }] = [fromSteps(data.common), data.members];
    this.common = common;
    this.solutions = data.solutions.map((entry, index) => new Solution(entry, index, common));
    this.extremes = data.extremes.map((entry, index) => new Solution(entry, index, common));
    this.grids = data.grids.map((grid) => new Grid(grid, () => this.grids));
    const isInLabels = (column: Column): boolean =>
      labels.every((label, member) => label.includes(textAt(column, member)));
    // An index is easily taken for an id, so it is shown only to tell two members of one label apart.
    const isTelling = (column: Column): boolean =>
      column.kind === "index"
        ? new Set(labels).size < labels.length
        : column.kind !== "name" || !isInLabels(column);
    this.columns = columns.filter(isTelling);
  }

  /** What a solution is called in a sentence. */
  get noun(): string {
    return this.data.network ? "cut" : "solution";
  }

  /** What `apart` counts, in the plural. */
  get unit(): string {
    return this.grids[0]?.title ?? this.data.nouns[1];
  }

  /** The solution that a view names, or else the one to start with. */
  numbered(number: number): Solution | undefined {
    return this.solutions.find((own) => own.number === (number || this.data.featured)) ?? this.solutions[0];
  }

  /** The grid that a view names, or else the first. */
  gridAt(by: number): Grid | undefined {
    return this.grids[by] ?? this.grids[0];
  }

  label(member: number): string {
    return this.data.members.labels[member] ?? "";
  }

  facts(member: number): [title: string, value: string][] {
    return this.columns.map((column) => [column.title, textAt(column, member)]);
  }

  /** A column of figures adds up to the solution's own figure of the same name, if it has one. That is exact. */
  total(solution: Solution, { title, kind }: Column): string | undefined {
    return kind === "figure" ? solution.figures[this.data.figureNames.indexOf(title)] : undefined;
  }

  holders(member: number): Solution[] {
    if (!this.holdersByMember) {
      const holders: Solution[][] = [];
      for (const common of this.common) holders[common] = this.solutions;
      for (const solution of this.solutions) {
        for (const own of solution.own) {
          holders[own] ??= [];
          holders[own].push(solution);
        }
      }
      this.holdersByMember = holders;
    }
    return this.holdersByMember[member] ?? [];
  }

  /** How many people have another place or period in one solution than in the other, or else how many members only one has. */
  apart(one: Solution, other: Solution): number {
    const [grid] = this.grids;
    let [count, last] = [0, -1];
    one.eachApart(other, (member) => {
      const row = grid ? grid.rowOf(member) : member;
      if (row !== last) count++;
      last = row;
    });
    return count;
  }

  /** Some of the solutions in few words, such as "#1–#3, #7". */
  numbers(some: Solution[]): string {
    const { length } = this.solutions;
    if (some.length === length && length > 1) return length === 2 ? "both" : `all ${length}`;
    return runsOf(some)
      .map((run) => run.map((number) => `#${number}`).join("–"))
      .join(", ");
  }
}

/** The solutions that a table has room for, among them the selected one. */
export function around(solutions: Solution[], selected: Solution, room: number): Solution[] {
  const start = Math.max(0, Math.min(selected.index - (selected.index % room), solutions.length - room));
  return solutions.slice(start, start + room);
}
