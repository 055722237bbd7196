// The whole network fitted into a picture, in pixels. Zooming starts from it.

import type { Graph, GraphEdge, GraphNode, GraphPart } from "../data";
import { type Bounds, boundsOf, distance, mean, type Point, plus, type Size } from "./geometry";
import type { Places } from "./places";

/** A layout may be stretched so much to fill the picture. A map never is. */
const MOST_STRETCH = 2;

export interface Spot {
  data: GraphNode;
  points: [Point];
  lines: Line[];
}

export interface Line {
  data: GraphEdge;
  points: Point[];
  bounds: Bounds;
  ends: [Spot, Spot];
  /** The edges that take the same way, with this one among them. */
  twins: Line[];
  /** Its position among those, in steps to its right from their middle. */
  lane: number;
  /** Whether it is one of the two directions of an uncut street. */
  isHalf: boolean;
}

export type Part = Spot | Line;
export const isLine = (part: Part): part is Line => "ends" in part;

export class Plan {
  readonly spots: Spot[];
  readonly lines: Line[];
  readonly parts: Part[];
  readonly isMap: boolean;
  /** Of an edge. */
  readonly usualLength: number;

  constructor(
    graph: Graph,
    { points, units }: Places,
    readonly size: Size,
  ) {
    this.isMap = units !== null;
    const turned = units || size[0] >= size[1] ? points : points.map(([x, y]): Point => [y, x]);
    const { centre, size: extent } = boundsOf(turned);
    const [across, down] = this.scalesFor(extent);
    const even = Number.isFinite(Math.min(across, down)) ? Math.min(across, down) : 1;
    const most = units ? even : MOST_STRETCH * even;
    const fitted = ([x, y]: Point): Point => [
      (x - centre[0]) * Math.min(across, most) + size[0] / 2,
      (y - centre[1]) * Math.min(down, most) + size[1] / 2,
    ];
    this.spots = graph.nodes.map((data, node) => ({
      data,
      points: [fitted(turned[node] ?? centre)],
      lines: [],
    }));

    const [unitX, unitY] = units ?? [0, 0];
    this.lines = graph.edges.flatMap((data) => {
      const [from, to] = [this.spots[data.from], this.spots[data.to]];
      if (!from || !to) return [];
      const bends = (data.bends ?? []).map(([x, y]) => plus(from.points[0], [x * unitX, y * unitY], even));
      const points = [from.points[0], ...bends, to.points[0]];
      const line: Line = {
        data,
        points,
        bounds: boundsOf(points),
        ends: [from, to],
        twins: [],
        lane: 0,
        isHalf: false,
      };
      from.lines.push(line);
      to.lines.push(line);
      return [line];
    });
    giveLanes(this.lines);
    this.parts = [...this.spots, ...this.lines];
    const lengths = this.lines.map(({ bounds }) => Math.hypot(...bounds.size)).filter((length) => length > 0);
    this.usualLength = lengths.sort((a, b) => a - b)[lengths.length >> 1] ?? size[0];
  }

  /** What would make something of this extent fill the picture's width, and its height, but for a border. */
  scalesFor([width, height]: Size): Point {
    const border = Math.min(48, this.size[0] / 12);
    return [(this.size[0] - 2 * border) / width, (this.size[1] - 2 * border) / height];
  }

  having(isWanted: (data: GraphPart) => boolean): Part[] {
    return this.parts.filter((part) => isWanted(part.data));
  }
}

/** Finds the edges that would hide each other. Those with a way of their own have no twins. */
function giveLanes(lines: Line[]) {
  const ways = new Map<string, Line[]>();
  for (const line of lines) {
    const [from, to] = [line.ends[0].points[0], line.ends[1].points[0]];
    // How far its bends lie to one side of the straight way, in twentieths of that.
    const [x, y] = plus(mean(line.points), from, -1);
    const bulge = (20 * (x * (to[1] - from[1]) - y * (to[0] - from[0]))) / (distance(from, to) ** 2 || 1);
    const ends = [line.data.from, line.data.to].sort((a, b) => a - b);
    const way = `${ends} ${Math.round(sense(line) * bulge)}`;
    line.twins = ways.get(way) ?? [];
    line.lane = line.twins.push(line) - 1;
    ways.set(way, line.twins);
  }
  for (const line of lines) {
    const { twins } = line;
    const isPlain = ({ data }: Line) => data.isDirected && data.member === undefined;
    line.lane = sense(line) * (line.lane - (twins.length - 1) / 2);
    line.isHalf =
      twins.length === 2 && twins.every(isPlain) && twins.some((twin) => sense(twin) !== sense(line));
  }
}

const sense = ({ data }: Line) => Math.sign(data.to - data.from);
