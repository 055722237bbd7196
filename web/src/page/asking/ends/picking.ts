// Which junctions are the ends, and making them so.

import type { Index } from "../../controls/search";
import type { Catalogue, Content } from "../../engine/protocol";
import { withOption } from "../../work/rules";
import { has, usesOf, type Work } from "../../work/work";
import { ENDS, type End } from "../unfinished";

/** Where lines were joined by their coordinates, any point stands for the nearest junction. */
export const POINT = /^-?[\d.]+, ?-?[\d.]+$/;

/** Coordinates tell a person little, so the links that meet there come first. */
export function junctionText(index: Index, node: number): string {
  const text = index.text(node);
  return POINT.test(text) && index.about(node) ? `${index.about(node)} (${text})` : text;
}

/** By its name, or else by its label. Below 0 if there is none. */
export function nodeCalled(content: Content | null, name: string): number {
  const node = content?.groups[0]?.names.indexOf(name) ?? -1;
  return node < 0 ? (content?.network?.labels.indexOf(name) ?? -1) : node;
}

/** Those that a column picks. Or else those that the file names, until the person gives others. */
export function givenNodes(work: Work, content: Content | null, end: End): number[] {
  const isReplaced = !has(work, `${end}s-where`) && (has(work, end) || has(work, `${end}s-file`));
  return isReplaced ? [] : (content?.network?.[`${end}s`] ?? []);
}

export function nodesAt(work: Work, content: Content | null, end: End): number[] {
  const named = usesOf(work, end).map(([name = ""]) => nodeCalled(content, name));
  return [...new Set([...named.filter((node) => node >= 0), ...givenNodes(work, content, end)])];
}

/** Makes a junction one end, or neither. It cannot be both. */
export function withEnd(
  catalogue: Catalogue,
  work: Work,
  content: Content | null,
  name: string,
  end: End | null,
  keepsOthers: boolean,
): Work {
  const node = nodeCalled(content, name);
  const isOther = ([own = ""]: string[]): boolean =>
    own !== name && (node < 0 || nodeCalled(content, own) !== node);
  return ENDS.reduce((now, own) => {
    const others = usesOf(now, own).filter(isOther);
    return withOption(catalogue, now, own, own === end ? [...(keepsOthers ? others : []), [name]] : others);
  }, work);
}
