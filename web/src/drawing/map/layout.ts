// Places for the nodes of a small network without coordinates.

import { forceLink, forceSimulation } from "d3-force";
import type { End, Graph } from "../data";
import { mean, type Point, plus } from "./geometry";

const TICKS = 120;

/** A spring between every two nodes is as long as the path between them. Sources lie left, and sinks right. */
export function laidOut(graph: Graph, neighbours: number[][]): Point[] {
  const { nodes } = graph;
  const steps = nodes.map((_, node) => stepsFrom(node, neighbours));
  const apart = 1 + steps.flat().reduce((most, own) => Math.max(most, own), 1);
  const length = (from: number, to: number) => steps[from]?.[to] ?? apart;

  // Springs cannot undo a fold, so nodes start by their distances from two pairs of nodes that lie far apart.
  const farthest = (measure: (node: number) => number) =>
    nodes.reduce((best, _, node) => (measure(node) > measure(best) ? node : best), 0);
  // Until terminals are chosen, two nodes that lie far apart stand in for them.
  const terminal = (end: End, other: number) => {
    const own = nodes.findIndex((node) => node.terminal === end);
    return own < 0 ? farthest((node) => length(other, node) % apart) : own;
  };
  const source = terminal("source", 0);
  const sink = terminal("sink", source);
  const top = farthest((node) => Math.min(length(source, node), length(sink, node)));
  const bottom = farthest((node) => Math.min(length(source, node), length(sink, node), length(top, node)));
  const bodies = nodes.map((_, node) => ({
    x: (length(source, node) - length(sink, node)) / 2 + 0.1 * Math.cos(node),
    y: (length(top, node) - length(bottom, node)) / 2 + 0.1 * Math.sin(node),
  }));

  const pairs = nodes.flatMap((_, from) =>
    Array.from({ length: from }, (_, to) => ({ source: from, target: to, length: length(from, to) })),
  );
  const springs = forceLink<(typeof bodies)[number] & { index?: number }, (typeof pairs)[number]>(pairs)
    .distance((pair) => pair.length)
    .strength((pair) => 1 / pair.length ** 2);
  forceSimulation(bodies).stop().force("springs", springs).alphaDecay(0.03).tick(TICKS);

  const places = bodies.map(({ x, y }): Point => [x, y]);
  const middle = (end: End) => mean(places.filter((_, node) => nodes[node]?.terminal === end));
  const [dx, dy] = plus(middle("sink"), middle("source"), -1);
  const angle = Math.atan2(dy, dx);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return places.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

/** For each node that can be reached, the edges on a shortest path to it. */
function stepsFrom(start: number, neighbours: number[][]): number[] {
  const steps = new Map([[start, 0]]);
  const found: number[] = [];
  for (const [node, count] of steps) {
    found[node] = count;
    for (const next of neighbours[node] ?? []) if (!steps.has(next)) steps.set(next, count + 1);
  }
  return found;
}
