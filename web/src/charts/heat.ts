// The distance between every two of some solutions, and the shades that show it.

import { extent, max } from "d3-array";
import { scaleQuantize } from "d3-scale";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { grouped, range } from "../text";
import type { Meaning } from "./parts";

export const MOST_IN_TABLE = 14;
const MOST_IN_PICTURE = 200;
/** About how many members may be compared for the picture. */
const PICTURE_WORK = 3e7;
/** As many as heat.css has. */
const SHADES = 5;

export type Square = [row: number, column: number];

export class Heat {
  /** Each row has the distances to the solutions before it. */
  readonly distances: number[][];

  constructor(
    answer: Answer,
    readonly solutions: Solution[],
  ) {
    this.distances = solutions.map((one, row) =>
      solutions.slice(0, row).map((other) => answer.apart(one, other)),
    );
  }

  /** Undefined where a solution meets itself. */
  at([row, column]: Square): number | undefined {
    return this.distances[Math.max(row, column)]?.[Math.min(row, column)];
  }

  pair([row, column]: Square): [Solution, Solution] {
    return [this.solutions[row] as Solution, this.solutions[column] as Solution];
  }

  /** Where an arrow key leads, if it is one. It steps over the diagonal and stops at the edge. */
  moved(from: Square, key: string): Square | undefined {
    const step = STEPS[key];
    if (!step) return undefined;
    const after = (steps: number): Square => [from[0] + steps * step[0], from[1] + steps * step[1]];
    return [after(1), after(2)].find((square) => this.at(square) !== undefined) ?? from;
  }
}

const STEPS: Record<string, Square> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** As many solutions as the picture can afford, evenly spread from the first to the last. */
export function evenSample(solutions: Solution[]): Solution[] {
  const affordable = Math.floor(
    Math.sqrt(PICTURE_WORK / (max(solutions, ({ compared }) => compared.length) || 1)),
  );
  const size = Math.min(solutions.length, MOST_IN_PICTURE, Math.max(affordable, MOST_IN_TABLE + 1));
  return range(size).map(
    (at) => solutions[Math.round((at * (solutions.length - 1)) / (size - 1))] as Solution,
  );
}

export interface Shades {
  /** The class that shades a distance. */
  of: (distance: number) => string;
  marks: Meaning[];
}

/** Equal bands of whole numbers, from the least distance to the greatest. */
export function shadesFor(distances: number[]): Shades {
  const [nearest = 0, farthest = 0] = extent(distances);
  const count = Math.min(SHADES, farthest - nearest + 1);
  const looks = range(count).map((at) => `shade-${at}`);
  const scale = scaleQuantize([nearest, farthest + 1], looks);
  const meaning = (look: string): Meaning => {
    const [least = 0, beyond = 0] = scale.invertExtent(look).map(Math.ceil);
    return [look, beyond - least > 1 ? `${grouped(least)}–${grouped(beyond - 1)}` : grouped(least)];
  };
  return { of: scale, marks: looks.map(meaning) };
}
