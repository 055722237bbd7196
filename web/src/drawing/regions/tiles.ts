// What stands in the rows: the boxes, and the labels of the bundles.

import type { Cuts } from "../cuts";
import { widthOf } from "../lettering";
import { type Box, type Bundle, isBox } from "./diagram";
import { boxLines, bundleLines } from "./wording";

export const LINE_HEIGHT = 15;

export interface Tile {
  item: Box | Bundle;
  row: number;
  lines: string[];
  /** Of its middle. */
  x: number;
  y: number;
  width: number;
  height: number;
}

/** It has its size, but no place yet. */
export function tileOf(item: Box | Bundle, row: number, cuts: Cuts, isNarrow: boolean): Tile {
  const lines = isBox(item) ? boxLines(item, cuts, isNarrow) : bundleLines(item, cuts, isNarrow);
  const width = Math.max(24, ...lines.map((line, at) => widthOf(line, at === 0))) + (isNarrow ? 12 : 24);
  return { item, row, lines, x: 0, y: 0, width, height: LINE_HEIGHT * lines.length + (isBox(item) ? 16 : 8) };
}
