// What a person can lay down from an answer, and which of it goes with all that they have asked so far.

import type { Catalogue } from "../engine/protocol";
import { blocker, settingOf, withOption } from "../work/rules";
import { usesOf, type Work, withoutUse, withUse, withUses } from "../work/work";

const OPTIONS = ["pin", "force", "forbid", "why", "keep", "near"] as const;

/** One use of an option. */
export interface Condition {
  option: (typeof OPTIONS)[number];
  values: string[];
}

/** What the file of a plan that was kept from an answer is called, before any number and its ending. */
export const KEPT_PLAN = "kept-plan";

export const isPlan = ({ option }: Condition): boolean => option === "keep" || option === "near";

export const keyOf = ({ option, values }: Condition): string => JSON.stringify([option, ...values]);

export const namesSame = (condition: Condition, values: string[]): boolean =>
  keyOf(condition) === keyOf({ ...condition, values });

export const conditionsOf = (work: Work): Condition[] =>
  OPTIONS.flatMap((option) => usesOf(work, option).map((values) => ({ option, values })));

export const without = (catalogue: Catalogue, work: Work, { option, values }: Condition): Work =>
  withOption(catalogue, work, option, withoutUse(usesOf(work, option), values));

export function withAction(catalogue: Catalogue, work: Work, action: Action): Work {
  const rest = action.replaces.reduce((now, own) => without(catalogue, now, own), work);
  return withUses(rest, action.option, withUse(usesOf(rest, action.option), action.values));
}

/** Whether the job has an option, and nothing in the work clashes with it. */
export const isOpen = (option: string, work: Work, catalogue: Catalogue): boolean =>
  settingOf(catalogue, work, option) !== undefined && !blocker(catalogue, work, [option, null]);

/** A condition to add, and any that it takes the place of. */
export interface Action extends Condition {
  replaces: Condition[];
}

/**
 * What may still be said about a member without contradicting the work.
 * `room` is how many members its first name can have at once: a person's places, or the one value of an order.
 */
export function actionsOn(values: string[], room: number, work: Work): Action[] {
  const said = conditionsOf(work).filter(({ option }) => ["pin", "force", "forbid"].includes(option));
  if (said.some((own) => namesSame(own, values))) return [];
  const held = said.filter((own) => own.option !== "forbid" && own.values[0] === values[0]);
  const action = (option: Condition["option"], replaces: Condition[] = []): Action => ({
    option,
    values,
    replaces,
  });
  if (held.length < room) return [action("pin"), action("force"), action("forbid")];
  // With no room left there is nothing to force or forbid, but someone with one place can be moved.
  return room === 1 ? [action("pin", held)] : [];
}
