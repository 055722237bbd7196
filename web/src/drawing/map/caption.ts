import { grouped } from "../../text";
import type { Cuts } from "../cuts";
import type { Graph } from "../data";
import type { Plan } from "./plan";

/** What the map rests on and what it leaves out. It has the `drawn` members. */
export function caption(
  { nodes, omitsEdges }: Graph,
  { isMap }: Plan,
  cuts: Cuts,
  drawn: Set<number>,
): string {
  const { nodeCount, capacities } = cuts.network;
  const unplaced = isMap ? nodes.filter((node) => !node.at).length : 0;
  const sentences = [
    nodes.length < nodeCount &&
      `The ${grouped(nodes.length)} nodes around the cuts and terminals, of ${grouped(nodeCount)}.`,
    isMap ? "Drawn on the input's coordinates." : "The layout is schematic: only the connections count.",
    unplaced > 0 && `Nodes without any (${grouped(unplaced)}) lie beside their neighbours.`,
    drawn.size < capacities.length &&
      `Only ${grouped(drawn.size)} of the ${grouped(capacities.length)} cut ${cuts.nouns} fit; the regions and the tables have them all.`,
    omitsEdges && "Some uncut edges are left out.",
    !cuts.hasSides && "The network is too large to show the sides of so many cuts.",
    cuts.selected.members.length === 0 && "The cut is empty: no path leads from the source to the sink.",
  ];
  return sentences.filter(Boolean).join(" ");
}
