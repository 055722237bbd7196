// The regions as boxes, with the smaller ones merged, and the cut edges bundled between the boxes.

import type { Cuts, Side } from "../cuts";
import type { End } from "../data";

const SIDES: Side[] = ["reached", "removed", "lost"];

/** One region, or several that lie on the same side of the selected cut. */
export interface Box {
  regions: number[];
  size: number;
  side: Side;
  terminal: End | undefined;
  /** The vertices or edges of any cut that lie within it. */
  members: number[];
  holdsMinimum: boolean;
}

/** The edges between two boxes that the selected cut holds, or that only others do, or that none does. */
export interface Bundle {
  from: Box;
  to: Box;
  status: "cut" | "other" | "uncut";
  members: number[];
}

export const isBox = (item: Box | Bundle): item is Box => "regions" in item;

export interface Diagram {
  /** From the source's to the sink's. A bundle leads from an earlier one to a later one. */
  boxes: Box[];
  bundles: Bundle[];
}

/** The terminals' regions and the `most` weightiest others keep a box of their own. */
export function diagramOf(cuts: Cuts, most: number): Diagram {
  const boxes = boxesOf(cuts, most);
  const boxOf = new Map(boxes.flatMap((box) => box.regions.map((region) => [region, box] as const)));
  const bundles = new Map<string, Bundle>();
  for (const link of cuts.network.links) {
    const ends = [link.from, link.to].flatMap((region) => boxOf.get(region) ?? []);
    const positions = ends.map((box) => boxes.indexOf(box)).sort((a, b) => a - b);
    const [from, to] = positions.map((position) => boxes[position]);
    if (!from || !to) continue;
    const bundle = (status: Bundle["status"]) => {
      const own = bundles.get(`${positions} ${status}`) ?? { from, to, status, members: [] };
      bundles.set(`${positions} ${status}`, own);
      return own;
    };
    for (const member of link.members) {
      const status = cuts.status(member);
      if (status) (from === to ? from : bundle(status)).members.push(member);
    }
    // Edges that lead back across the cut would look like a leak.
    if (from !== to && !(from.side === "reached" && to.side === "lost")) bundle("uncut");
  }
  const isNeeded = ([key, { status }]: [string, Bundle]) =>
    status !== "uncut" || !bundles.has(key.replace("uncut", "other"));
  return { boxes, bundles: [...bundles].filter(isNeeded).map(([, bundle]) => bundle) };
}

function boxesOf(cuts: Cuts, most: number): Box[] {
  const { regions, links } = cuts.network;
  const terminal = (region: number): End | undefined =>
    region === 0 ? "source" : region === regions.length - 1 ? "sink" : undefined;
  const weights = regions.map(({ size, members }) => size + (members?.length ?? 0));
  for (const { from, to, members } of links) {
    for (const end of [from, to]) weights[end] = (weights[end] ?? 0) + members.length / 2;
  }
  const inner = regions.map((_, region) => region).filter((region) => !terminal(region));
  const merged = new Set(inner.sort((a, b) => (weights[b] ?? 0) - (weights[a] ?? 0)).slice(most));

  const boxes = new Map<number | Side, Box>();
  regions.forEach(({ size, members, holdsMinimum }, region) => {
    const side = cuts.side(region) ?? "lost";
    const key = merged.has(region) ? side : region;
    const box = boxes.get(key) ?? {
      regions: [],
      size: 0,
      side,
      terminal: terminal(region),
      members: [],
      holdsMinimum: false,
    };
    box.regions.push(region);
    box.size += size;
    box.holdsMinimum ||= holdsMinimum ?? false;
    for (const member of members ?? []) if (cuts.status(member)) box.members.push(member);
    boxes.set(key, box);
  });
  // A merged box stands where its region nearest the cut would.
  const depth = ({ regions, side }: Box) => regions.at(side === "reached" ? -1 : 0) ?? 0;
  return [...boxes.values()].sort(
    (a, b) => SIDES.indexOf(a.side) - SIDES.indexOf(b.side) || depth(a) - depth(b),
  );
}
