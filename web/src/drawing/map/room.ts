// Which parts of a picture are still free for words.

import type { Course, Point, Size } from "./geometry";

const CELL = 3;
const TAKEN = 255;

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

  takeAlong(course: Course, width: number, cost = TAKEN) {
    for (const point of course.samples(CELL)) this.take(point, [width, width], cost);
  }

  /** Infinite for a rectangle that leaves the picture or covers what is taken. */
  cost(centre: Point, size: Size): number {
    const overhangs = (axis: 0 | 1) =>
      Math.abs(2 * centre[axis] - this.size[axis]) + size[axis] > this.size[axis] - 4;
    let total = overhangs(0) || overhangs(1) ? Infinity : 0;
    this.visit(centre, size, (cell) => {
      total += this.costs[cell] === TAKEN ? Infinity : (this.costs[cell] ?? 0);
    });
    return total;
  }

  /**
   * Takes the best place for a rectangle beside another, at one of some gaps from it. Of equal places the
   * nearer wins.
   */
  takeBeside(
    [x, y]: Point,
    own: Size,
    size: Size,
    gaps: number[],
  ): { centre: Point; gap: number } | undefined {
    let [best, least]: [{ centre: Point; gap: number } | undefined, number] = [undefined, Infinity];
    for (const gap of gaps) {
      const [across, up] = [gap + (own[0] + size[0]) / 2, gap + (own[1] + size[1]) / 2];
      const slant = size[0] / 2 + 0.6 * gap;
      // biome-ignore format: eight points of the compass
      const offsets: Point[] = [[0, -up], [0, up], [across, 0], [-across, 0], [slant, -up], [-slant, -up], [slant, up], [-slant, up]];
      for (const [dx, dy] of offsets) {
        const cost = gap + this.cost([x + dx, y + dy], size);
        if (cost < least) [best, least] = [{ centre: [x + dx, y + dy], gap }, cost];
      }
    }
    if (best) this.take(best.centre, size);
    return best;
  }
}
