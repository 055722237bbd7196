// Which options each job shows, and where. An option that a job lacks is passed over.

import type { Problem } from "../engine/protocol";
import { DATA_WORDS, READING_OPTIONS } from "./reading";

export interface Part {
  title: string;
  options: string[];
}

const TOTALS = ["least", "most", "least-from", "most-from"];
const NEAR = ["near", "near-solution", "prefer-plan"];

/** What is in view at once. A network's ends, and the kind of its cuts, come before these. */
export const PLAIN: Record<Problem, Part[]> = {
  assign: [
    { title: "The round", options: ["takes", "periods", "goal", "even", "unlisted", "optional"] },
    { title: "The solutions", options: ["k", "draw", "seed"] },
  ],
  match: [
    { title: "The rules", options: ["priority", "ties", "seed", "largest", "unlisted"] },
    { title: "The matchings", options: ["k", "best-for", "fairest"] },
  ],
  cut: [
    { title: "What to look for", options: ["k", "margin"] },
    {
      title: "The network",
      options: ["vertices", "vertex-cost", "undirected", "capacity", "default-capacity"],
    },
  ],
  poset: [
    { title: "What makes a choice good", options: TOTALS },
    { title: "The choices", options: ["k", "force", "forbid"] },
  ],
  lattice: [{ title: "The plans", options: ["k", ...TOTALS, "force", "forbid"] }],
};

export const MORE_ON_READING: Part = { title: "More about reading the files", options: READING_OPTIONS };

export const OTHER_ENDS: Part = {
  title: "Pick by a column or from a file",
  options: ["sources-where", "sinks-where", "sources-file", "sinks-file"],
};

const FOLDED: Part[] = [
  { title: "Pins and late changes", options: ["pin", "keep", "keep-solution"] },
  { title: "Which links count", options: ["only", "except"] },
  { title: "Require or rule out", options: ["force", "forbid"] },
  { title: "Prefer some solutions", options: [...TOTALS, ...NEAR, "fewest"] },
  { title: "More variety", options: ["within", "measure", "weight", "penalty", "list", "distinct"] },
  {
    title: "More in the answer",
    options: ["why", "show", "full", "summary", "count", "overview", "each-k", "trade-off", "sides"],
  },
  { title: "The search", options: ["effort", "solver", "no-spread"] },
];

/** What is folded away, which is all that the job has not shown already. */
export function folded(problem: Problem): Part[] {
  const shown = [...PLAIN[problem].flatMap(({ options }) => options), problem === "cut" && "within"];
  return FOLDED.map(({ title, options }) => ({
    title,
    options: options.filter((own) => !shown.includes(own)),
  }));
}

/** The step in which an option's control stands, and the title that it is folded away under, if it is. */
export function whereIs(option: string, problem: Problem): { step: string; fold: string | undefined } {
  const fold = [MORE_ON_READING, OTHER_ENDS, ...folded(problem)].find(({ options }) =>
    options.includes(option),
  );
  return { step: fold === MORE_ON_READING || option in DATA_WORDS ? "Data" : "Question", fold: fold?.title };
}
