// Where a network's junctions lie, for as long as it is the same network.

import { useMemo, useRef } from "preact/hooks";
import type { GraphNode } from "../../../drawing/data";
import { boundsOf, type Point, type Size } from "../../../drawing/map/geometry";
import { placesOf } from "../../../drawing/map/places";
import { range } from "../../../text";
import type { Content, Network } from "../../engine/protocol";

/** Laying out takes time that grows with the square of this. */
const MOST_LAID_OUT = 250;
/** In pixels, for the names of the outermost junctions. */
const BORDER = 36;

export interface Shape {
  points: Point[];
  /** The two junctions of each link in turn. */
  ends: number[];
  /** Whether the places are the file's own. */
  isMap: boolean;
}

const isSame = <T>(a: T[] | null, b: T[] | null): boolean =>
  a?.length === b?.length && (a ?? []).every((own, at) => own === b?.[at]);

function shapeOf({ places, ends, isInDegrees }: Network, count: number): Shape | null {
  if (!places && count > MOST_LAID_OUT) return null;
  const nodes = range(count).map((node): GraphNode => {
    const [x, y] = [places?.[2 * node], places?.[2 * node + 1]];
    return { name: "", region: 0, at: typeof x === "number" && typeof y === "number" ? [x, y] : undefined };
  });
  // Links matter only for the junctions that have no place.
  const links = nodes.every(({ at }) => at) ? 0 : ends.length / 2;
  const edges = range(links).map((link) => ({ from: ends[2 * link] ?? 0, to: ends[2 * link + 1] ?? 0 }));
  return { points: placesOf({ nodes, edges, isInDegrees, omitsEdges: false }).points, ends, isMap: !!places };
}

/** The files are read again after every edit, and that must not move the map. */
export function useShape(content: Content | null): Shape | null {
  const known = useRef<{ network: Network; shape: Shape | null }>(null);
  return useMemo(() => {
    const [network, count, last] = [content?.network, content?.groups[0]?.names.length, known.current];
    if (!network || !count) return null;
    const isKnown =
      last?.shape?.points.length === count &&
      isSame(last.network.ends, network.ends) &&
      isSame(last.network.places, network.places);
    if (!isKnown) known.current = { network, shape: shapeOf(network, count) };
    return known.current?.shape ?? null;
  }, [content]);
}

/** Its points in a picture that it just fills. */
export function fitted({ points, isMap }: Shape, [width, height]: Size): Point[] {
  const { centre, size } = boundsOf(points);
  const [across, down] = [
    (width - 2 * BORDER) / (size[0] || 1e-9),
    (height - 2 * BORDER) / (size[1] || 1e-9),
  ];
  // A layout may be stretched, but a map never is.
  const most = Math.min(across, down) * (isMap ? 1 : 2);
  const [sx, sy] = [Math.min(across, most), Math.min(down, most)];
  return points.map(([x, y]) => [(x - centre[0]) * sx + width / 2, (y - centre[1]) * sy + height / 2]);
}

/** Below 0 if none is within reach. */
export function nearest(points: Point[], [x, y]: Point, reach: number): number {
  let [best, least] = [-1, reach ** 2];
  points.forEach((point, node) => {
    const gap = (point[0] - x) ** 2 + (point[1] - y) ** 2;
    if (gap < least) [best, least] = [node, gap];
  });
  return best;
}
