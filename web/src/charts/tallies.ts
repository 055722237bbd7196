// For a side that ranks, how many of its places go to first choices, second choices, and so on.

import { max } from "d3-array";
import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import { capitalised, range, rankName } from "../text";

const MOST_SINGLE_RANKS = 8;

export interface Tallies {
  grid: Grid;
  /** The bands of ranks, then "Unlisted" if any place is, and last those who have no place. */
  bands: string[];
  /** For each solution, how many it has in each band. */
  counts: number[][];
}

/** The last rank of each band: single ranks while they are few, then 4–5, 6–10, 11–20, 21–50, ... */
function bandEnds(worst: number): number[] {
  if (worst <= MOST_SINGLE_RANKS) return range(worst).map((index) => index + 1);
  const ends = [1, 2, 3];
  for (let power = 1; power < worst; power *= 10) ends.push(5 * power, 10 * power, 20 * power);
  return [...ends.filter((end) => end < worst), worst];
}

export function tally(answer: Answer, grid: Grid, ranks: number[]): Tallies {
  const ends = bandEnds(max(ranks) ?? 0);
  const bands = ends.map((end, at) => {
    const start = (ends[at - 1] ?? 0) + 1;
    return start === end ? rankName(end) : `${rankName(start)}–${rankName(end)}`;
  });
  if (ranks.includes(0)) bands.push(capitalised(rankName(0)));
  const vacant = bands.push(capitalised(grid.vacant)) - 1;
  const bandOf = ranks.map((rank) => (rank === 0 ? ends.length : ends.findIndex((end) => rank <= end)));

  const held = new Int32Array(grid.names.length);
  const counts = bands.map((_, band) => (band === vacant ? held.length : 0));
  const add = (members: Int32Array, step: 1 | -1): void => {
    for (const member of members) {
      const [row, band] = [grid.rowOf(member), bandOf[member] as number];
      const before = held[row] as number;
      held[row] = before + step;
      counts[band] = (counts[band] as number) + step;
      if (before === 0 || held[row] === 0) counts[vacant] = (counts[vacant] as number) - step;
    }
  };
  // What all have is counted once. Each solution's own members are added to that, and taken off again.
  add(answer.common, 1);
  const each = answer.solutions.map(({ own }) => {
    add(own, 1);
    const result = [...counts];
    add(own, -1);
    return result;
  });
  return { grid, bands, counts: each };
}
