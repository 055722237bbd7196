import type { Entry, TableData } from "../data";

export function fromSteps(steps: number[]): Int32Array {
  const members = new Int32Array(steps);
  for (let at = 1; at < members.length; at++)
    members[at] = (members[at - 1] as number) + (steps[at] as number);
  return members;
}

/** Where a member is among some that rise, or -1. */
function find(rising: Int32Array, member: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rising[middle] as number) < member) low = middle + 1;
    else high = middle;
  }
  return rising[low] === member ? low : -1;
}

/** It holds the members that are `common` to all solutions, and its `own`. Both rise. */
export class Solution {
  readonly number: number;
  readonly title: string;
  readonly repeats: string | null;
  readonly news: string[];
  readonly figures: string[];
  readonly tables: TableData[];
  readonly own: Int32Array;
  private readonly periods: number[];
  private all?: Int32Array;

  constructor(
    entry: Entry,
    readonly index: number,
    private readonly common: Int32Array,
  ) {
    this.number = entry.number;
    this.title = entry.title;
    this.repeats = entry.repeats;
    this.news = entry.news;
    this.figures = entry.figures;
    this.tables = entry.tables;
    this.periods = entry.periods;
    this.own = fromSteps(entry.own);
  }

  get members(): Int32Array {
    if (!this.all) {
      this.all = new Int32Array(this.common.length + this.own.length);
      this.all.set(this.common);
      this.all.set(this.own, this.common.length);
      this.all.sort();
    }
    return this.all;
  }

  holds(member: number): boolean {
    return find(this.own, member) >= 0 || find(this.common, member) >= 0;
  }

  /** The number of the period in which it has a member, if it does and there are periods. */
  periodOf(member: number): number | undefined {
    return this.periods.length > 0 ? this.periods[find(this.members, member)] : undefined;
  }

  /** The members that a comparison has to look at. Even those that all have may be in other periods. */
  get compared(): Int32Array {
    return this.periods.length > 0 ? this.members : this.own;
  }

  /** Calls `take` with each member that only one of the two has, or that they have in different periods, rising. */
  eachApart(other: Solution, take: (member: number, isInBoth: boolean) => void): void {
    const [ours, others] = [this.compared, other.compared];
    for (let i = 0, j = 0; i < ours.length || j < others.length; ) {
      const [mine, theirs] = [ours[i] ?? Infinity, others[j] ?? Infinity];
      if (mine !== theirs || this.periods[i] !== other.periods[j])
        take(Math.min(mine, theirs), mine === theirs);
      if (mine <= theirs) i++;
      if (theirs <= mine) j++;
    }
  }
}

/** The numbers of some solutions, which rise: each alone, or the first and last of three or more in a row. */
export function runsOf(solutions: Solution[]): number[][] {
  const numbers = new Set(solutions.map((solution) => solution.number));
  const isInside = (number: number): boolean => [-1, 0, 1].every((step) => numbers.has(number + step));
  const runs: number[][] = [];
  for (const number of numbers) {
    if (isInside(number)) continue;
    if (isInside(number - 1)) runs.at(-1)?.push(number);
    else runs.push([number]);
  }
  return runs;
}
