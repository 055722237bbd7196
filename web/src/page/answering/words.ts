// What the buttons of an answer are called, and what they do.

import type { Acting } from "../../views/host";
import type { Problem } from "../engine/protocol";
import type { Condition } from "./conditions";

type Invitation = Omit<Acting, "open">;

const invitation = (label: string, what: string): Invitation => ({
  label,
  hint: `Press ⋯ in a row to ${what}. The arrow keys lead from one ⋯ to the next.`,
});

export const INVITATIONS: Record<Problem, Invitation> = {
  assign: invitation("Pin or ask why", "give someone a place, look for an answer without one, or ask why"),
  match: invitation("Force, forbid or ask why", "look for a matching with or without a pair, or ask why"),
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
      "Gives them this place, and finds the best for everyone else around it. Others may fare worse for it.",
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
      `Only answers ${isForced ? "with" : "without"} it. This chooses among ${among}. There may be none${problem === "assign" ? ", and then you are told what it would cost" : ""}.`,
    ];
  }
  const these = problem === "cut" ? "cuts" : "solutions";
  return isForced
    ? ["Must be in", `Find only ${these} that have it.`]
    : ["Must not be in", `Find only ${these} that do without it.`];
}

export const onGap = (problem: Problem): string =>
  problem === "cut"
    ? "A gap lets in cuts that are a little stronger than the weakest. This one is just wide enough for your conditions."
    : "A gap is how much worse than the very best an answer may be in all: with ranks, a gap of 1 is like one person moving down one choice. This one is just wide enough for your conditions.";

export const onUnlisted = ([who, place]: string[]): string =>
  `${place} is not on the list of ${who}, who did not choose it or ruled it out.`;

export const planNoun = (problem: Problem): string => (problem === "cut" ? "cut" : "plan");
