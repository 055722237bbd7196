// Options in the page's own words, for the engine's sentences and for the buttons that act on them.

import type { Change, Problem } from "../engine/protocol";

/** As it stands in a sentence, in place of flags. */
export function spell(changes: Change[], _problem: Problem): string {
  return changes.map(({ option, values }) => `“${[option, ...values].join(" ")}”`).join(" and ");
}

/** What the button says that makes the changes. */
export function buttonLabel(changes: Change[], problem: Problem): string {
  return `${changes[0]?.isRemoval ? "Leave out" : "Use"} ${spell(changes, problem)}`;
}
