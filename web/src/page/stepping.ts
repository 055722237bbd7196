// Each step is an entry in the browser's history, so that Back goes to the one before and not off the page.

import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { STEPS, type Step } from "./desk";

/** `leave` is for going back past the first step, and says whether the person meant that. */
export function useStep(first: Step, leave: () => boolean): [Step, (step: Step) => void] {
  const [step, setStep] = useState(first);
  // The history also has the steps of earlier work.
  const [visit] = useState(Math.random);
  const go = (next: Step): void => {
    if (history.state?.visit !== visit || history.state.step !== next)
      history.pushState({ visit, step: next }, "");
    setStep(next);
  };
  // Work that opens at its answer has the earlier steps behind it too.
  useLayoutEffect(() => STEPS.slice(0, STEPS.indexOf(first) + 1).forEach(go), []);
  useEffect(() => {
    const restore = ({ state }: PopStateEvent): void => {
      if (state?.visit === visit) setStep(state.step);
      else if (!leave()) go(step);
    };
    addEventListener("popstate", restore);
    return () => removeEventListener("popstate", restore);
  });
  useLayoutEffect(() => {
    scrollTo(0, 0);
    document.querySelector<HTMLElement>(".steps [aria-current]")?.focus();
  }, [step]);
  return [step, go];
}
