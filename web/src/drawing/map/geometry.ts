// Points, rectangles and lines with bends, with y downward.

export type Point = [x: number, y: number];
export type Size = [width: number, height: number];

export const plus = (a: Point, b: Point, times = 1): Point => [a[0] + times * b[0], a[1] + times * b[1]];
export const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);
export const isWithin = ([x, y]: Point, [width, height]: Size) =>
  x >= 0 && x <= width && y >= 0 && y <= height;
export const written = ([x, y]: Point) => `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;

export function mean(points: Point[]): Point {
  return points.reduce<Point>((sum, point) => plus(sum, point, 1 / points.length), [0, 0]);
}

export interface Bounds {
  centre: Point;
  size: Size;
}

export function boundsOf(points: Point[]): Bounds {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { centre: [(left + right) / 2, (top + bottom) / 2], size: [right - left, bottom - top] };
}

/** Whether some bounds reach into a picture, or into so many of its sizes around it. */
export function reaches({ centre, size }: Bounds, picture: Size, around = 0): boolean {
  const meets = (axis: 0 | 1) =>
    Math.abs(centre[axis] - picture[axis] / 2) <= size[axis] / 2 + picture[axis] * (0.5 + around);
  return meets(0) && meets(1);
}

/** The way that an edge takes, or the one point of a node. */
export class Course {
  readonly length: number = 0;
  readonly start: Point;
  private readonly pieces: [Point, Point][];

  constructor(readonly points: Point[]) {
    this.start = points[0] ?? [0, 0];
    this.pieces = points.map((to, at) => [points[at - 1] ?? to, to]);
    for (const [from, to] of this.pieces) this.length += distance(from, to);
  }

  /** The place at a share of the way, and a step of 1 onward from there. */
  along(share: number): { place: Point; heading: Point } {
    let rest = share * this.length;
    for (const [from, to] of this.pieces) {
      const length = distance(from, to);
      if (length > 0 && rest <= length + 1e-6) {
        const heading: Point = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
        return { place: plus(from, heading, rest), heading };
      }
      rest -= length;
    }
    return { place: this.start, heading: [1, 0] };
  }

  /** Points at most `gap` apart along it, or 400 to a straight piece if that is fewer. */
  samples(gap: number): Point[] {
    return this.pieces.flatMap(([from, to]) => {
      const [count, step] = [clamp(Math.ceil(distance(from, to) / gap), 1, 400), plus(to, from, -1)];
      return Array.from({ length: count }, (_, at) => plus(from, step, (at + 1) / count));
    });
  }

  distanceTo(point: Point): number {
    return this.pieces.reduce((least, [from, to]) => {
      const [[dx, dy], [x, y]] = [plus(to, from, -1), plus(point, from, -1)];
      const share = clamp((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0, 1);
      return Math.min(least, Math.hypot(x - share * dx, y - share * dy));
    }, Infinity);
  }

  /** From a label with round ends. */
  gapTo([x, y]: Point, [width, height]: Size): number {
    const half = Math.max(width - height, 0) / 2;
    const crosses = ([from, to]: [Point, Point]) => {
      const share = (y - from[1]) / (to[1] - from[1]);
      return share >= 0 && share <= 1 && Math.abs(from[0] + share * (to[0] - from[0]) - x) <= half;
    };
    if (this.pieces.some(crosses)) return 0;
    const fromSpine = this.points.reduce(
      (least, point) => Math.min(least, distance(point, [clamp(point[0], x - half, x + half), y])),
      Math.min(this.distanceTo([x - half, y]), this.distanceTo([x + half, y])),
    );
    return Math.max(fromSpine - height / 2, 0);
  }

  /** For SVG. A course without length is a tiny stroke, which round caps make a dot of any size. */
  get path(): string {
    return this.length < 0.2 ? `M${written(this.start)}h.01` : `M${this.points.map(written).join("L")}`;
  }
}
