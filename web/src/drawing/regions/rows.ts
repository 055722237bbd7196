// The rows of the diagram, from the source down to the sink. The selected cut has one to itself.

import type { Box, Bundle, Diagram } from "./diagram";

export interface Rows {
  /** For each box, and each bundle that has a label. */
  rows: Map<Box | Bundle, number>;
  cutRow: number;
}

/** A box gets the first row below all that leads to it. */
export function rowsOf({ boxes, bundles }: Diagram): Rows {
  const rows = new Map<Box | Bundle, number>();
  const row = (box: Box) => rows.get(box) ?? 0;
  let cutRow = 1;
  for (const box of boxes) {
    const arriving = bundles.filter(({ to }) => to === box);
    const below = arriving.map(({ from, status }) => row(from) + (status === "uncut" ? 1 : 2));
    const first = box.side === "lost" ? cutRow + 1 : box.terminal ? 0 : 1;
    const last = box.terminal === "sink" ? Math.max(...rows.values()) + 1 : 0;
    rows.set(box, box.side === "removed" ? cutRow : Math.max(first, last, ...below));
    if (box.side === "reached") cutRow = Math.max(cutRow, row(box) + 1);
  }
  for (const bundle of bundles) {
    const middle = Math.floor((row(bundle.from) + row(bundle.to)) / 2);
    if (bundle.status !== "uncut") rows.set(bundle, bundle.status === "cut" ? cutRow : middle);
  }
  return { rows, cutRow };
}
