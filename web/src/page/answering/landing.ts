// Where the reader is taken once an action has its answer.

import { useLayoutEffect, useState } from "preact/hooks";
import { type Edit, useDesk } from "../desk";
import type { Outcome } from "../solving";
import type { Work } from "../work/work";

export interface Landing {
  /** What was done, in words. */
  news: string;
  isWhy?: boolean;
  /** The label of the button in the row that it was done from, if it was. */
  row?: string | null;
}

const all = (selector: string): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(selector)];

/** Gives the news of the action that this outcome answers, if any, and the way to take an action. */
export function useLanding(outcome: Outcome): [string | null, (edit: Edit, landing: Landing) => void] {
  const { solve } = useDesk();
  const [awaited] = useState(() => new WeakMap<Work, Landing>());
  const [news, setNews] = useState<string | null>(null);
  useLayoutEffect(() => {
    const landing = awaited.get(outcome.work);
    awaited.delete(outcome.work);
    setNews(landing?.news ?? null);
    if (landing) land(landing);
  }, [outcome]);
  const act = (edit: Edit, landing: Landing): void => {
    // Any other button is about to go, and would take the focus with it.
    if (landing.row === undefined) all(".adjusting")[0]?.focus({ preventScroll: true });
    setNews(null);
    solve(async (work) => {
      const next = await edit(work);
      awaited.set(next, landing);
      return next;
    });
  };
  return [news, act];
}

/** On the reasons; or else on the same row, if that is still near; or else on the conditions, above the solution. */
function land({ isWhy, row }: Landing): void {
  const [reasons] = isWhy ? all(".screen .why .box") : [];
  if (reasons) {
    reasons.closest(".why")?.scrollIntoView();
    reasons.focus({ preventScroll: true });
    // The person who was asked about last comes last.
    reasons.scrollTo({ top: reasons.scrollHeight });
    return;
  }
  if (row === undefined) return;
  const same = [...all(".act:focus"), ...all(".panels .act")].find(({ ariaLabel }) => ariaLabel === row);
  const target = same ?? all(".adjusting")[0];
  target?.focus({ preventScroll: true });
  target?.scrollIntoView({ block: same ? "nearest" : "start" });
}
