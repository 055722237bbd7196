// The three steps, at the top of the page.

import type { JSX } from "preact";
import { capitalised } from "../text";
import { showUnfinished } from "./asking/unfinished";
import { STEPS, type Step, useDesk } from "./desk";

export function Steps({ step, isAnswered }: { step: Step; isAnswered: boolean }): JSX.Element {
  const { work, go, solve } = useDesk();
  const open = (next: Step): void => {
    if (step === "data" && showUnfinished()) return;
    go(next);
    if (next === "answer" && !isAnswered) solve();
  };
  return (
    <nav class="steps" aria-label="Steps">
      {STEPS.map((own, at) => (
        <button
          key={own}
          type="button"
          aria-current={own === step ? "step" : undefined}
          disabled={own !== "data" && work.draft.inputs.length === 0}
          onClick={() => open(own)}
        >
          <span aria-hidden="true">{at + 1}</span> {capitalised(own)}
        </button>
      ))}
    </nav>
  );
}
