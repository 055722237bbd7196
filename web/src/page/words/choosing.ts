// The words for the options that several jobs share: which solutions to choose, and what to show of them.

import type { Entry } from "./entry";

const OTHER_TABLE = { label: "Table with the column to add up", hint: "Only if your data lacks it." };
const DIFFERENCES = {
  sum: "Differ most overall",
  min: "Keep every two apart",
  cov: "Cover the most between them",
};
const BY_RANK_TOO = { choices: { ...DIFFERENCES, abs: "Spread furthest along the lists" } };

export const CHOOSING_WORDS: Record<string, Entry> = {
  k: {
    label: "How many solutions",
    hint: "Equally good, and as different as can be.",
    unset: "3",
    cut: { label: "How many cuts", hint: "If too few exist, some may be the same cut again." },
    match: { label: "How many matchings", hint: "As different as can be." },
    poset: { label: "How many choices", hint: "As different as can be." },
    lattice: { label: "How many plans", hint: "As different as can be." },
  },
  within: {
    label: "Allowed gap",
    hint: "How much worse than the best total a solution may be: an amount, or a share such as 5%.",
    unset: "None",
    cut: { hint: "How far above the weakest cut: an amount, or a share such as 10%." },
  },
  force: {
    label: "Must include",
    assign: { hint: "Picks among the best solutions. To insist on a pair, pin it." },
  },
  forbid: { label: "Must not include" },
  least: { label: "Least total" },
  most: { label: "Greatest total" },
  "least-from": OTHER_TABLE,
  "most-from": OTHER_TABLE,
  fewest: {
    label: "Fewest pairs",
    cut: { label: "Fewest links or junctions" },
    poset: { label: "Fewest things" },
    lattice: { label: "Fewest choices" },
  },
  near: { label: "Plan to stay near", hint: "An earlier result. Only the solutions most like it are kept." },
  "near-solution": { label: "Solution to stay near", unset: "1" },
  measure: {
    label: "How they should differ",
    usual: "sum",
    choices: DIFFERENCES,
    match: BY_RANK_TOO,
    lattice: BY_RANK_TOO,
  },
  distinct: { label: "No repeats", hint: "Never the same solution twice." },
  weight: { label: "Weigh differences by", unset: "Nothing" },
  penalty: {
    label: "Costs of reuse",
    hint: "What it costs to use something once, twice and so on, such as 0, 1, 4.",
    unset: "None",
  },
  list: { label: "Just list up to", hint: "Solutions as they are found, however alike.", unset: "No list" },
  count: { label: "Count all solutions" },
  overview: { label: "Show what is always or never used" },
  "each-k": { label: "Show what each further solution adds" },
  show: { label: "Columns to show" },
  summary: { label: "Only the figures" },
  full: { label: "Everything, however long" },
  effort: { label: "Search effort", hint: "10 allows ten times the work.", unset: "1" },
  solver: {
    label: "Method",
    hint: "All three reach the same value.",
    usual: "auto",
    choices: { auto: "The fastest method", "min-cost-flow": "Minimum-cost flow", "max-flow": "Maximum flow" },
  },
  "no-spread": { label: "Skip spreading the solutions", hint: "Faster, but more of them may repeat." },
};
