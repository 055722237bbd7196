// Where the nodes lie, in a plane of any scale.

import type { Graph } from "../data";
import { boundsOf, mean, type Point, plus } from "./geometry";
import { laidOut } from "./layout";

const SETTLING_ROUNDS = 40;
/** In radians. Successive multiples of it point all round the compass. */
const GOLDEN_ANGLE = 2.4;

export interface Places {
  points: Point[];
  /** What one of the file's x and one of its y come to in the plane, if it gave coordinates. */
  units: Point | null;
}

export function placesOf(graph: Graph): Places {
  const neighbours = graph.nodes.map((): number[] => []);
  for (const { from, to } of graph.edges) {
    neighbours[from]?.push(to);
    neighbours[to]?.push(from);
  }
  const known = graph.nodes.flatMap((node) => (node.at ? [node.at] : []));
  if (known.length === 0) return { points: laidOut(graph, neighbours), units: null };
  // A degree of longitude is the narrower, the farther it is from the equator.
  const squeeze = graph.isInDegrees ? Math.cos((mean(known)[1] * Math.PI) / 180) : 1;
  const points = completed(graph, neighbours, known).map(([x, y]): Point => [x * squeeze, -y]);
  return { points, units: [squeeze, -1] };
}

/** A node without coordinates goes between its neighbours. */
function completed({ nodes }: Graph, neighbours: number[][], known: Point[]): Point[] {
  const places = nodes.map((node) => node.at);
  const missing = nodes.flatMap((node, index) => (node.at ? [] : [index]));
  for (let round = 0; round < SETTLING_ROUNDS; round++) {
    for (const node of missing) {
      const near = (neighbours[node] ?? [])
        .map((other) => places[other])
        .filter((place) => place !== undefined);
      if (near.length > 0) places[node] = mean(near);
    }
  }
  // A dead end would otherwise hide under its only neighbour.
  const { centre, size } = boundsOf(known);
  const nudge = Math.max(...size) / (8 * Math.sqrt(nodes.length));
  const aside = (node: number): Point => [Math.cos(node * GOLDEN_ANGLE), Math.sin(node * GOLDEN_ANGLE)];
  return nodes.map(({ at }, node) => at ?? plus(places[node] ?? centre, aside(node), nudge));
}
