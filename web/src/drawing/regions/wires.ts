// The curves between the tiles of the diagram.

import { clamp, type Point } from "../map/geometry";
import { isBox } from "./diagram";
import type { Tile } from "./tiles";

/** How far inside a box's corners its wires end. */
const INSET = 14;
/** Half of the way that a wire runs straight down beside other tiles. */
const PASSING = 20;

/** From the foot of one tile to the head of another, past the rows between. */
export function wire(from: Tile, passes: Point[], to: Tile): string {
  const port = ({ item, x, width }: Tile, wanted: number) =>
    isBox(item) ? clamp(wanted, x - width / 2 + INSET, x + width / 2 - INSET) : x;
  const start: Point = [port(from, passes[0]?.[0] ?? to.x), from.y + from.height / 2];
  const end: Point = [port(to, (passes.at(-1) ?? start)[0]), to.y - to.height / 2];
  const points = [
    ...passes.flatMap(([x, y]) => [-PASSING, PASSING].map((step): Point => [x, y + step])),
    end,
  ];
  const curves = points.map(([x, y], at) => {
    const [lastX, lastY] = points[at - 1] ?? start;
    return `C${lastX} ${(lastY + y) / 2} ${x} ${(lastY + y) / 2} ${x} ${y}`;
  });
  return `M${start.join(" ")}${curves.join("")}`;
}
