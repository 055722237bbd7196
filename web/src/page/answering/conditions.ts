// What a person can lay down from an answer, and which of it goes with all that they have asked so far.

import type { Catalogue } from "../engine/protocol";
import { has, usesOf, valueFor, type Work, withUses } from "../work";

const OPTIONS = ["pin", "force", "forbid", "why", "keep", "near"] as const;

/** One use of an option. */
export interface Condition {
  option: (typeof OPTIONS)[number];
  values: string[];
}

export const isPlan = ({ option }: Condition): boolean => option === "keep" || option === "near";

export const keyOf = ({ option, values }: Condition): string => JSON.stringify([option, ...values]);

export const conditionsOf = (work: Work): Condition[] =>
  OPTIONS.flatMap((option) => usesOf(work, option).map((values) => ({ option, values })));

export function without(work: Work, condition: Condition): Work {
  const { option } = condition;
  const others = usesOf(work, option).filter((values) => keyOf({ option, values }) !== keyOf(condition));
  const rest = withUses(work, option, others);
  return isPlan(condition) ? withUses(withUses(rest, `${option}-solution`, []), "prefer-plan", []) : rest;
}

export function withCondition(work: Work, condition: Condition): Work {
  const rest = without(work, condition);
  return withUses(rest, condition.option, [...usesOf(rest, condition.option), condition.values]);
}

/** Whether the job has an option, and nothing in the work clashes with it. */
export function isOpen(option: string, work: Work, { settings, clashes }: Catalogue): boolean {
  const isGiven = ([name, value]: [string, string | null]): boolean =>
    value === null ? has(work, name) : valueFor(work, name) === value;
  return (
    settings.some(({ name, problems }) => name === option && problems.includes(work.draft.problem)) &&
    !clashes.some(({ between: [a, b] }) => (a[0] === option && isGiven(b)) || (b[0] === option && isGiven(a)))
  );
}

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
  const isSame = (own: Condition): boolean => keyOf(own) === keyOf({ ...own, values });
  if (said.some(isSame)) return [];
  const held = said.filter((own) => own.option !== "forbid" && own.values[0] === values[0]);
  const action = (option: Condition["option"], replaces: Condition[] = []): Action => ({
    option,
    values,
    replaces,
  });
  if (held.length < room) return [action("pin"), action("force"), action("forbid")];
  // Whoever has no room left cannot have this one anyway, so there is nothing to forbid.
  return room === 1 && held.every(({ option }) => option === "pin") ? [action("pin", held)] : [];
}
