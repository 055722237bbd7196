// Options in the page's own words, for the engine's sentences and for the buttons that act on them.

import type { Change, Problem } from "../engine/protocol";
import { choiceLabel, wordsFor } from "./options";

/** As it stands in a sentence, in place of flags. */
export function spell(changes: Change[], _problem: Problem): string {
  return changes.map(({ option, values }) => `“${[option, ...values].join(" ")}”`).join(" and ");
}

/** What the button says that makes the changes. */
export function buttonLabel(changes: Change[], problem: Problem): string {
  return `${changes[0]?.isRemoval ? "Leave out" : "Use"} ${spell(changes, problem)}`;
}

/** A short phrase for one use of an option. */
export function describe(option: string, values: string[], problem: Problem): string {
  const { label } = wordsFor(option, problem);
  return (
    choiceLabel(option, values[0], problem) ?? (values.length > 0 ? `${label}: ${values.join(" – ")}` : label)
  );
}
