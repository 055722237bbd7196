// Which step is shown, and the way to the others.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { type Step, useDesk } from "./desk";

const STEPS: [Step, string][] = [
  ["data", "Data"],
  ["question", "Question"],
  ["answer", "Answer"],
];

/** Each step is an entry in the browser's history, so that Back does not leave the page. */
export function useStep(first: Step): [Step, (step: Step) => void] {
  const [step, setStep] = useState(first);
  useEffect(() => {
    const restore = ({ state }: PopStateEvent): void => setStep(state ?? first);
    history.replaceState(first, "");
    addEventListener("popstate", restore);
    return () => removeEventListener("popstate", restore);
  }, [first]);
  useLayoutEffect(() => {
    scrollTo(0, 0);
    document.querySelector<HTMLElement>(".steps [aria-current]")?.focus();
  }, [step]);
  const go = (next: Step): void => {
    if (next !== history.state) history.pushState(next, "");
    setStep(next);
  };
  return [step, go];
}

export function Steps({ step, hasAnswer }: { step: Step; hasAnswer: boolean }): JSX.Element {
  const { work, go, solve } = useDesk();
  return (
    <nav class="steps" aria-label="Steps">
      {STEPS.map(([own, title], at) => (
        <button
          key={own}
          type="button"
          aria-current={own === step ? "step" : undefined}
          disabled={own !== "data" && work.draft.inputs.length === 0}
          onClick={() => (own === "answer" && !hasAnswer ? solve() : go(own))}
        >
          <span aria-hidden="true">{at + 1}</span> {title}
        </button>
      ))}
    </nav>
  );
}
