// What can be done with a column besides giving it a role. Each is an option that takes its title.

import type { Catalogue, Column } from "../engine/protocol";
import { settingOf, withOption } from "../work/rules";
import { usesOf, type Work, withoutUse, withUse, withUses } from "../work/work";

export const USES = new Map([
  ["show", "Show in the lists"],
  ["most", "Add it up: more is better"],
  ["least", "Add it up: less is better"],
]);

export const usesOfColumn = (work: Work, { title }: Column): string[] =>
  [...USES.keys()].filter((option) => usesOf(work, option).some(([own]) => own === title));

export function offeredUses(catalogue: Catalogue, work: Work, column: Column): string[] {
  const isAmount = work.draft.problem === "poset" && column.sample.some((cell) => /\d/.test(cell));
  const fitting = [...USES.keys()].filter((option) => option === "show" || isAmount);
  const possible = fitting.filter((option) => column.title !== "" && settingOf(catalogue, work, option));
  return [...new Set([...possible, ...usesOfColumn(work, column)])];
}

export const withColumnUse = (catalogue: Catalogue, work: Work, { title }: Column, option: string): Work =>
  withOption(catalogue, work, option, withUse(option === "show" ? usesOf(work, option) : [], [title]));

export const withoutColumnUses = (work: Work, { title }: Column): Work =>
  [...USES.keys()].reduce(
    (now, option) => withUses(now, option, withoutUse(usesOf(now, option), [title])),
    work,
  );
