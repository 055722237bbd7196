// The lines of text in a box and on a bundle.

import { counted, grouped } from "../../text";
import { type Cuts, numbersOf } from "../cuts";
import { shortened } from "../lettering";
import { type Box, type Bundle, isBox } from "./diagram";

/** Whether a box is made of vertices that some cut removes. */
export const isOfVertices = (box: Box, cuts: Cuts) =>
  cuts.network.removesNodes && box.members.length === box.size;

/** The cuts that leave a single region without the source. */
export function cuttersOf({ regions: [region] }: Box, cuts: Cuts) {
  return cuts.answer.solutions.filter((cut) => cuts.side(region ?? 0, cut) === "lost");
}

/** The first is its title. */
export function boxLines(box: Box, cuts: Cuts, isNarrow: boolean): string[] {
  const { regions, terminals } = cuts.network;
  const name = regions[box.regions[0] ?? 0]?.names[0] ?? "";
  const short = (text: string) => shortened(text, isNarrow ? 14 : 28);
  // A bare number would read as a size.
  const title = /\p{L}/u.test(name) ? short(name) : `Node ${short(name)}`;
  const lines = [box.size === 1 && !box.terminal ? title : counted(box.size, "node")];
  if (box.terminal) {
    const { first, count, margin } = terminals[box.terminal === "source" ? 0 : 1];
    const ends = count === 1 ? `the ${box.terminal}, ${shortened(first)}` : counted(count, box.terminal);
    lines.push(`${box.size > count ? "with " : ""}${ends}`);
    if (margin > 0) lines.push(`a margin of ${counted(count + margin, "node")}`);
  } else if (box.side === "removed") {
    if (box.size > 1) lines[0] = cuts.count(box.members);
    lines.push(capacity(box.members, cuts, isNarrow));
  } else if (box.regions.length > 1) {
    lines.push(`in ${grouped(box.regions.length)} ${isNarrow ? "" : "small "}regions`);
    if (cuts.network.removesNodes && box.members.length > 0)
      lines.push(`${grouped(box.members.length)} in other cuts`);
  } else if (cuts.areNumbered && isOfVertices(box, cuts)) {
    lines.push(`in #${numbersOf(cuts.holders(box.members))}`);
  } else if (cuts.areNumbered) {
    const cutters = `#${numbersOf(cuttersOf(box, cuts))}`;
    lines.push(box.side === "lost" ? `cut off by ${cutters}` : `${cutters} would cut it off`);
  }
  return lines;
}

export function bundleLines({ members, status }: Bundle, cuts: Cuts, isNarrow: boolean): string[] {
  const [only] = members;
  if (only === undefined) return [];
  const title =
    members.length === 1 && !isNarrow ? shortened(cuts.answer.label(only), 26) : cuts.count(members);
  const numbers = status === "other" && cuts.areNumbered ? `#${numbersOf(cuts.holders(members))}` : "";
  if (numbers && !isNarrow) return [`${numbers}: ${title}`, capacity(members, cuts, isNarrow)];
  return [numbers, title, capacity(members, cuts, isNarrow)].filter(Boolean);
}

function capacity(members: number[], cuts: Cuts, isNarrow: boolean): string {
  return `${isNarrow ? "" : "capacity "}${cuts.capacity(members)}`;
}

export function holdsMinimum(item: Box | Bundle, cuts: Cuts): boolean {
  const minimum = new Set(cuts.network.minimum);
  return (isBox(item) && item.holdsMinimum) || item.members.some((member) => minimum.has(member));
}
