// Looks up what the page calls an option.

import type { Problem } from "../engine/protocol";
import { NETWORK_WORDS, ROUND_WORDS } from "./asking";
import { CHOOSING_WORDS } from "./choosing";
import type { Joint, Words } from "./entry";
import { READING_WORDS } from "./reading";

const ENTRIES = { ...READING_WORDS, ...ROUND_WORDS, ...NETWORK_WORDS, ...CHOOSING_WORDS };

const JOINTS: Joint[] = [
  { label: "What the numbers mean", unset: "Work it out", options: ["scores", "costs"] },
  { label: "What is cut", unset: "Cut links", options: ["vertices"] },
  { label: "Direction", unset: "As the data says", options: ["undirected", "directed"] },
  { label: "How much to show", unset: "Shorten a very large answer", options: ["full", "summary"] },
  {
    label: "Priority",
    hint: "A column, such as a grade, by which every place ranks the people.",
    unset: "None",
    options: ["priority", "priority-rank"],
  },
  {
    label: "Column to add up",
    hint: "Such as a profit or a cost. Only the solutions with the best total are kept.",
    unset: "None",
    options: ["least", "most"],
  },
];

export function wordsFor(option: string, problem: Problem): Words {
  const entry = ENTRIES[option] ?? { label: option };
  return { ...entry, ...entry[problem] };
}

export const jointOf = (option: string): Joint | undefined =>
  JOINTS.find(({ options }) => options.includes(option));

/** The words for one of an option's values, if it has any. The value may be a person's own text. */
export function choiceLabel(option: string, value: string | undefined, problem: Problem): string | undefined {
  return Object.entries(wordsFor(option, problem).choices ?? {}).find(([own]) => own === value)?.[1];
}
