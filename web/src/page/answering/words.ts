// What the buttons of an answer are called, and what they do.

import type { Acting } from "../../views/host";
import type { Problem } from "../engine/protocol";
import type { Condition } from "./conditions";

type Invitation = Omit<Acting, "open">;

const invitation = (label: string, what: string): Invitation => ({
  label,
  hint: `Press ⋯ in a row to ${what}.`,
});

export const INVITATIONS: Record<Problem, Invitation> = {
  assign: invitation("Pin or ask why", "pin someone to a place, rule a place out, or ask why"),
  match: invitation("Force, forbid or ask why", "insist on a pair, rule one out, or ask why"),
  cut: invitation("Must be in, or out", "say that it must be in every cut, or in none"),
  poset: invitation("Must be in, or out", "say that it must be in every solution, or in none"),
  lattice: invitation("Must be in, or out", "say that a value must be in every solution, or in none"),
};

/** The title of the button that adds a condition, and what comes of it. */
export function offerFor({ option, values: [who, other] }: Condition, problem: Problem): [string, string] {
  if (option === "why") return ["Ask why", `See what stands between ${who} and each of their choices.`];
  if (option === "pin") {
    return [
      `Pin ${who} to ${other}`,
      "Fixes this, and finds the best for everyone else around it. Others may fare worse for it.",
    ];
  }
  const isForced = option === "force";
  if (problem === "assign" || problem === "match") {
    const among =
      problem === "assign"
        ? "the equally best answers, so the result as a whole gets no worse"
        : "the matchings in which no two would rather have each other";
    return [
      `${isForced ? "Force" : "Forbid"} this pair`,
      `Only answers ${isForced ? "with" : "without"} it. This chooses among ${among}. There may be none.`,
    ];
  }
  const these = problem === "cut" ? "cuts" : "solutions";
  return isForced
    ? ["Must be in", `Find only ${these} that have it.`]
    : ["Must not be in", `Find only ${these} that do without it.`];
}
