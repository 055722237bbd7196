// What has to be settled before a question is solved.

import type { Desk } from "../desk";
import { wordsFor } from "../words/options";
import { listed, quoted } from "../words/statements";
import { has, type Work } from "../work/work";

export const ENDS = ["source", "sink"] as const;
export type End = (typeof ENDS)[number];

/** The ends of a network that neither the person nor the file has given. */
export function missingEnds(work: Work, read: Desk["read"]): End[] {
  const network = read?.inspection.content?.network;
  const isAsked = (end: End): boolean => [end, `${end}s-where`, `${end}s-file`].some((own) => has(work, own));
  return network ? ENDS.filter((end) => !isAsked(end) && network[`${end}s`].length === 0) : [];
}

/** What the bar at the bottom says of it. */
export function whatIsDue(work: Work, read: Desk["read"]): string {
  const ends = missingEnds(work, read).map((end) => quoted(wordsFor(end, "cut").label));
  if (ends.length > 0) return `Choose ${listed(ends)} first.`;
  return read?.inspection.content === null ? "See the problem at the top." : "";
}

/** Takes the person to the first box that is wrong or still wanted, and says whether there is one. */
export function showUnfinished(): boolean {
  const box = document.querySelector<HTMLElement>(
    ':is(.ask, .number-box) :enabled:is([aria-invalid="true"], [data-wanted="true"])',
  );
  if (!box) return false;
  box.closest("details")?.setAttribute("open", "");
  box.scrollIntoView({ block: "center" });
  box.focus();
  return true;
}

/** Says whether some work can be solved, and otherwise takes the person to what it lacks. */
export function isReady(work: Work, read: Desk["read"], go: Desk["go"]): boolean {
  if (missingEnds(work, read).length === 0) return !showUnfinished();
  go("question");
  requestAnimationFrame(showUnfinished);
  return false;
}
