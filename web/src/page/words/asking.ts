// The words for the options that belong to one kind of question: about rounds, or about networks.

import type { Entry, Words } from "./entry";

const allowing = (label: string): Words => ({ label, choices: { last: label } });

export const ROUND_WORDS: Record<string, Entry> = {
  takes: { label: "Places for each person", hint: "Unless your data says.", unset: "1" },
  periods: { label: "Periods", hint: "How many sessions each place runs.", unset: "1" },
  goal: {
    label: "What counts as best",
    hint: "As many people as possible are placed first.",
    usual: "total",
    choices: {
      total: "The best choices overall",
      worst: "The best for whoever fares worst",
      top: "The most first choices",
    },
  },
  even: {
    label: "Even loads",
    choices: { places: "Fill the places evenly", people: "Share places evenly among people" },
  },
  unlisted: {
    ...allowing("Allow places that people did not list"),
    hint: "They count as a last choice.",
    match: allowing("Allow partners who were not listed"),
  },
  optional: { label: "Nobody has to be placed", hint: "Only the total score or cost counts." },
  draw: {
    label: "Draw one by lot",
    hint: "Picks one of the equally good solutions, and shows each person’s chances. The more solutions, the fairer the draw.",
  },
  seed: {
    label: "Seed of the lot",
    hint: "Anyone with your data and this number gets the same result.",
    unset: "0",
  },
  pin: { label: "Pinned pairs", hint: "The person gets this place, and the others are fitted around it." },
  keep: { label: "Announced plan to keep", hint: "An earlier result. As few people as possible are moved." },
  "keep-solution": { label: "Solution to keep", unset: "The drawn one, or 1" },
  why: { label: "Ask why", hint: "Says what stands between a person and each of their choices." },
  ties: {
    label: "When choices are tied",
    hint: "Trying many takes longer, and finds more matchings.",
    usual: "lottery",
    choices: { lottery: "Break ties by lot", order: "Break ties as written", explore: "Try many tie-breaks" },
  },
  largest: { label: "Match as many as possible" },
  priority: { label: "Priority (highest first)" },
  "priority-rank": { label: "Priority (lowest first)" },
  "best-for": {
    label: "Who is favoured",
    unset: "Neither side",
    choices: { left: "Best for the first side", right: "Best for the second side" },
  },
  fairest: {
    label: "Fairness",
    unset: "Any matching will do",
    choices: {
      egalitarian: "Best for both sides together",
      "minimum-regret": "Best for whoever fares worst",
    },
  },
  "prefer-plan": { label: "Break ties in the plan’s favour" },
};

const ALTERNATIVES = {
  label: "Really different cuts",
  hint: "Weak spots in different parts of the network.",
};

/** By the option that asks for each. The weakest need none. */
export const CUT_KINDS: Record<string, Words> = {
  "": { label: "The weakest", hint: "The bottleneck: the least capacity that parts the two ends." },
  alternatives: ALTERNATIVES,
  within: { label: "Nearly the weakest", hint: "A little stronger, with as little in common as can be." },
  "max-share": { label: "Cuts that share little", hint: "The weakest that keep to a limit on sharing." },
};

const BY_NAME = "One name on each line.";

export const NETWORK_WORDS: Record<string, Entry> = {
  source: { label: "From", hint: "Where the flow starts (the source)." },
  sink: { label: "To", hint: "Where it has to get to (the sink)." },
  "sources-where": { label: "From every junction where" },
  "sinks-where": { label: "To every junction where" },
  "sources-file": { label: "From the junctions in a file", hint: BY_NAME },
  "sinks-file": { label: "To the junctions in a file", hint: BY_NAME },
  vertices: { label: "Cut junctions" },
  "vertex-cost": { label: "Cost of a junction", unset: "From the data, or 1 each" },
  alternatives: ALTERNATIVES,
  balance: {
    label: "Least share on each side",
    hint: "Each cut leaves this share of the junctions on both sides.",
    unset: "5%",
  },
  "max-share": { label: "Most cuts through one link", hint: "With 1, they share nothing." },
  margin: {
    label: "Margin around the ends",
    hint: "Nothing is cut this near: a number of links, or a share such as 5%.",
    unset: "None",
  },
  directed: { label: "Links lead one way" },
  undirected: { label: "Links work both ways" },
  capacity: { label: "Capacity of a link", unset: "From the data, or 1 each" },
  unit: { label: "Every link counts 1" },
  "default-capacity": {
    label: "Capacity where it is blank",
    hint: "For pumps and the like. Type inf for no limit.",
  },
  only: { label: "Only links where" },
  except: { label: "Without links where" },
  "trade-off": {
    label: "Show what more capacity buys",
    hint: "How little the cuts can share at each total.",
  },
  sides: { label: "List the junctions on the near side" },
};
