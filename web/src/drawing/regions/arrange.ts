// Where the diagram's tiles and wires go. The rows are ours, and dagre orders and spaces each.

import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import type { Cuts } from "../cuts";
import type { Point } from "../map/geometry";
import { NARROW } from "../view";
import { type Bundle, type Diagram, diagramOf, isBox } from "./diagram";
import { rowsOf } from "./rows";
import { type Tile, tileOf } from "./tiles";
import { wire } from "./wires";

/** Around the tiles in the selected cut's row, mostly above them for its title. */
const HEADROOM = 36;
const BORDER = 8;

export interface Arrangement {
  tiles: Tile[];
  wires: { bundle: Bundle; path: string }[];
  /** Where the selected cut's row starts and ends. */
  band: [top: number, bottom: number];
  width: number;
  height: number;
}

/** With as many regions apart as there is room for. */
export function arranged(cuts: Cuts, width: number, height: number): Arrangement {
  const { regions, removesNodes } = cuts.network;
  // Regions say less where the cuts are too many to number, and wires where they have no labels.
  const [mostBoxes, mostBundles] = [cuts.areNumbered ? 12 : 3, removesNodes ? 10 : 16];
  for (let most = Math.min(mostBoxes, regions.length); most > 0; most--) {
    const diagram = diagramOf(cuts, most);
    if (diagram.bundles.length > mostBundles) continue;
    const arrangement = arrange(diagram, cuts, width);
    if (arrangement.width <= width && arrangement.height <= height) return arrangement;
  }
  return arrange(diagramOf(cuts, 0), cuts, width);
}

function arrange(diagram: Diagram, cuts: Cuts, room: number): Arrangement {
  const isNarrow = room < NARROW;
  const { rows, cutRow } = rowsOf(diagram);
  const tiles = [...rows].map(([item, row]) => tileOf(item, row, cuts, isNarrow));
  const id = (tile: Tile) => String(tiles.indexOf(tile));
  const legs = diagram.bundles.flatMap((bundle) => {
    const stops = [bundle.from, bundle, bundle.to].flatMap(
      (item) => tiles.find((tile) => tile.item === item) ?? [],
    );
    const own = stops.slice(1).map((to, at) => ({ bundle, from: stops[at] ?? to, to }));
    // Vertices of the selected cut share a row, and an edge between two of them says nothing.
    return own.filter(({ from, to }) => from.row < to.row);
  });

  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  const [nodesep, edgesep] = isNarrow ? [6, 8] : [28, 20];
  graph.setGraph({ nodesep, edgesep, ranksep: 26, marginx: BORDER, marginy: BORDER });
  for (const tile of tiles) {
    graph.setNode(id(tile), {
      width: tile.width,
      height: tile.height + (tile.row === cutRow ? HEADROOM : 0),
    });
  }
  // Edges that are as long as their rows are apart hold the tiles there, once all hang together.
  for (const { from, to } of [...legs, ...ties(tiles, legs)]) {
    graph.setEdge(id(from), id(to), { minlen: to.row - from.row });
  }
  layout(graph, { useDynamic: false });

  const { width: needed = 0, height = 0 } = graph.graph();
  const width = Math.max(room, needed);
  const place = ({ x = 0, y = 0 }): Point => [x + (width - needed) / 2, y];
  // An empty cut has no tile to hold its row open.
  const opening = tiles.some(({ row }) => row === cutRow) ? 0 : HEADROOM;
  for (const tile of tiles) {
    [tile.x, tile.y] = place(graph.node(id(tile)));
    tile.y += tile.row === cutRow ? HEADROOM / 4 : tile.row > cutRow ? opening : 0;
    // A terminal's box has its row to itself, so it can reach out to all its wires.
    if (isBox(tile.item) && tile.item.terminal) [tile.x, tile.width] = [width / 2, needed - 2 * BORDER];
  }
  const wires = legs.map(({ bundle, from, to }) => {
    // Besides its ends, an edge has a point between every two rows and one in each row that it passes.
    const points = graph.edge(id(from), id(to)).points?.slice(1, -1) ?? [];
    return { bundle, path: wire(from, points.filter((_, at) => at % 2 === 1).map(place), to) };
  });
  const foot = (row: number) =>
    Math.max(...tiles.map((tile) => (tile.row <= row ? tile.y + tile.height / 2 : 0)));
  const top = foot(cutRow - 1) + 22;
  return {
    tiles,
    wires,
    band: [top, Math.max(top + 24, foot(cutRow) + 12)],
    width,
    height: height + opening,
  };
}

interface Leg {
  from: Tile;
  to: Tile;
}

/** Unseen legs from the source to the parts that no wire joins it to. */
function ties(tiles: Tile[], legs: Leg[]): Leg[] {
  const joined = new Set<Tile>();
  const starts = tiles.filter((tile) => {
    if (joined.has(tile)) return false;
    joined.add(tile);
    for (const known of joined) {
      for (const { from, to } of legs) if (from === known || to === known) joined.add(from).add(to);
    }
    return true;
  });
  return starts.slice(1).map((to) => ({ from: starts[0] ?? to, to }));
}
