// The bar at the bottom: what is under way, or else the next thing to do.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { capitalised } from "../text";
import { showUnfinished, whatIsDue } from "./asking/unfinished";
import { type Step, useDesk } from "./desk";
import type { Solving } from "./solving";
import { JOBS } from "./words/jobs";
import { isSample } from "./work/samples";
import { blank } from "./work/work";

export function Onward({ step, solving }: { step: Step; solving: Solving }): JSX.Element {
  const { work, read, isReading, go, edit, solve } = useDesk();
  const { stage, stop, outcome, failure } = solving;
  const main = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const { key, ctrlKey, metaKey } = event;
      if (key !== "Enter" || !(ctrlKey || metaKey) || document.querySelector("dialog[open]")) return;
      event.preventDefault();
      event.stopPropagation();
      // Taking the focus first makes a box give up what was typed in it.
      main.current?.focus();
      main.current?.click();
    };
    addEventListener("keydown", press, true);
    return () => removeEventListener("keydown", press, true);
  }, []);
  const isRefused = read?.inspection.content === null;
  const button = (label: string, act: () => void, looks = "primary"): JSX.Element => (
    // The button changes under the pointer, so a double click would start the work and stop it.
    <button
      type="button"
      ref={main}
      class={looks}
      aria-keyshortcuts="Control+Enter"
      onClick={({ detail }) => detail < 2 && act()}
    >
      {label}
    </button>
  );
  const leaveSample = (): void => {
    edit(({ draft }) => blank(draft.problem));
    go("data");
  };
  const next = (): [string, JSX.Element] | undefined => {
    const { action } = JOBS[work.draft.problem];
    if (stage !== null) return [`${capitalised(stage)}…`, button("Stop", stop, "")];
    if (work.draft.inputs.length === 0) return undefined;
    if (step === "question") return [whatIsDue(work, read), button(action, () => solve())];
    if (step === "data") {
      const state = isRefused && !isReading ? "The data cannot be used as it is." : "";
      return [state, button("Next: the question", () => showUnfinished() || go("question"))];
    }
    if (failure?.work === work) {
      return [
        outcome ? "The answer shown is the earlier one." : "",
        isRefused
          ? button("Check the data", () => go("data"))
          : button("Change the question", () => go("question")),
      ];
    }
    if (!outcome) return ["There is no answer yet.", button(action, () => solve())];
    if (outcome.work !== work)
      return ["This answer is from before your last change.", button("Solve again", () => solve())];
    if (![...work.files.values()].every(isSample)) return undefined;
    return ["This is a sample.", button("Use my data", leaveSample, "")];
  };
  const isStale = step === "answer" && outcome !== null && outcome.work !== work;
  const [state, control] = next() ?? [];
  return (
    <aside class={isStale ? "onward stale" : "onward"} aria-label="Next" hidden={!control}>
      {stage !== null && <progress aria-label="Working" />}
      <p role="status">{state}</p>
      <kbd>Ctrl+Enter</kbd>
      {control}
    </aside>
  );
}
