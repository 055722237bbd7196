// Where the reader is taken once an action has its answer.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Edit } from "../desk";
import type { Outcome } from "../solving";
import type { Work } from "../work";

export interface Landing {
  /** What was done, in words. */
  news: string;
  isWhy?: boolean;
  /** The label of the button in the row that it was done from, if it was. */
  row?: string | null;
}

/** Gives the news of the action that this outcome answers, and a way to mark an edit as such an action. */
export function useLanding(
  outcome: Outcome,
): [string | null, (edit: (work: Work) => Work, landing: Landing) => Edit] {
  const landings = useRef(new WeakMap<Work, Landing>()).current;
  const [landed, setLanded] = useState<Outcome | null>(null);
  const landing = landings.get(outcome.work);
  useLayoutEffect(() => {
    if (!landing) return;
    land(landing);
    setLanded(outcome);
  }, [outcome]);
  const marked = (edit: (work: Work) => Work, own: Landing) => (work: Work) => {
    const next = edit(work);
    landings.set(next, own);
    return next;
  };
  return [landing && landed === outcome ? landing.news : null, marked];
}

/** On the reasons; or else on the same row, if that is still near; or else on the conditions. */
function land({ isWhy, row }: Landing): void {
  const all = (selector: string): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(selector)];
  const [reasons] = isWhy ? all(".screen .why .box") : [];
  if (reasons) {
    reasons.closest(".why")?.scrollIntoView();
    reasons.focus({ preventScroll: true });
    // The person who was asked about last comes last.
    reasons.scrollTo({ top: reasons.scrollHeight });
    return;
  }
  const candidates = [...all(".act:focus"), ...all(".panels .act"), ...all(".act")];
  const target = candidates.find(({ ariaLabel }) => ariaLabel === row) ?? all(".adjusting")[0];
  target?.focus();
  target?.scrollIntoView({ block: "nearest" });
}
