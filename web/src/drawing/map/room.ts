// Which parts of a picture are still free for words.

import type { Course, Point, Size } from "./geometry";

const CELL = 3;
/** Nothing may cover a cell that is taken. One that is written on would also hide a leader. */
const [TAKEN, WRITTEN] = [254, 255];
/** Points all round a square, the middles of its sides first. */
const WAYS = [0, 0.6, -0.6, 0.3, -0.3, 0.9, -0.9].flatMap((aside): Point[] => [
  [aside, -1],
  [aside, 1],
  [1, aside],
  [-1, aside],
]);

/** A grid over the picture. Each cell has the cost of covering it. */
export class Room {
  private readonly columns: number;
  private readonly costs: Uint8Array;

  constructor(private readonly size: Size) {
    this.columns = Math.ceil(size[0] / CELL);
    this.costs = new Uint8Array(this.columns * Math.ceil(size[1] / CELL));
  }

  private visit([x, y]: Point, [width, height]: Size, each: (cell: number) => void) {
    const [left, right] = [Math.max(x - width / 2, 0), Math.min(x + width / 2, this.size[0])];
    const [top, bottom] = [Math.max(y - height / 2, 0), Math.min(y + height / 2, this.size[1])];
    for (let row = Math.floor(top / CELL); row < bottom / CELL; row++) {
      for (let column = Math.floor(left / CELL); column < right / CELL; column++)
        each(row * this.columns + column);
    }
  }

  take(centre: Point, size: Size, cost = TAKEN) {
    this.visit(centre, size, (cell) => {
      this.costs[cell] = Math.max(this.costs[cell] ?? 0, cost);
    });
  }

  write(centre: Point, size: Size) {
    this.take(centre, size, WRITTEN);
  }

  isWritten([x, y]: Point): boolean {
    return this.costs[Math.floor(y / CELL) * this.columns + Math.floor(x / CELL)] === WRITTEN;
  }

  takeAlong(course: Course, width: number, cost = TAKEN) {
    for (const point of course.samples(CELL)) this.take(point, [width, width], cost);
  }

  /** Infinite for a rectangle that leaves the picture or covers what is taken. */
  cost(centre: Point, size: Size): number {
    const overhangs = (axis: 0 | 1) =>
      Math.abs(2 * centre[axis] - this.size[axis]) + size[axis] > this.size[axis] - 4;
    let total = overhangs(0) || overhangs(1) ? Infinity : 0;
    this.visit(centre, size, (cell) => {
      const cost = this.costs[cell] ?? 0;
      total += cost >= TAKEN ? Infinity : cost;
    });
    return total;
  }

  /** The best place that fits for a rectangle beside another, at one of some gaps. Of equals the nearer wins. */
  bestBeside(
    [x, y]: Point,
    own: Size,
    size: Size,
    gaps: number[],
    fits: (centre: Point, gap: number) => boolean,
  ): { centre: Point; gap: number } | undefined {
    let [best, least]: [{ centre: Point; gap: number } | undefined, number] = [undefined, Infinity];
    for (const gap of gaps) {
      const [across, up] = [gap + (own[0] + size[0]) / 2, gap + (own[1] + size[1]) / 2];
      for (const [dx, dy] of WAYS) {
        const centre: Point = [x + dx * across, y + dy * up];
        const cost = gap + this.cost(centre, size);
        if (cost < least && fits(centre, gap)) [best, least] = [{ centre, gap }, cost];
      }
    }
    return best;
  }
}
