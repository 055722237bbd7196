// Makes the selected solution the plan that later answers stay close to.

import type { JSX } from "preact";
import type { Solution } from "../../model/solution";
import { useDesk } from "../desk";
import type { Outcome } from "../solving";
import { withOptionFile } from "../work/files";
import { valueFor, type Work, withUses } from "../work/work";
import { isOpen, KEPT_PLAN } from "./conditions";
import { planNoun } from "./words";

const optionFor = ({ draft }: Work): string => (draft.problem === "assign" ? "keep" : "near");

export function KeepButton({
  outcome,
  selected,
}: {
  outcome: Outcome;
  selected: Solution;
}): JSX.Element | null {
  const { work, catalogue, reader, edit } = useDesk();
  const option = optionFor(outcome.work);
  if (work.draft.problem !== outcome.work.draft.problem || !isOpen(option, work, catalogue)) return null;
  // It does not solve, so that what is downloaded next is still what is to be announced.
  const keep = (): void =>
    edit(async (now) => {
      const plan = new File(
        [await outcome.ask("write", outcome.work, { format: "json" })],
        `${KEPT_PLAN}.json`,
      );
      return withUses(await withOptionFile(now, option, plan, reader), `${option}-solution`, [
        [String(selected.number)],
      ]);
    });
  return (
    <button
      type="button"
      title={`Later answers will change as little of ${selected.title} as they can`}
      onClick={keep}
    >
      Keep this {planNoun(work.draft.problem)}
    </button>
  );
}

/** What to do next, until the plan has been used. */
export function KeptNotice({ outcome }: { outcome: Outcome }): JSX.Element {
  const { work, go } = useDesk();
  const option = optionFor(work);
  const planOf = (own: Work): Blob | undefined => own.files.get(valueFor(own, option) ?? "");
  const number = valueFor(work, `${option}-solution`);
  const isNew = number !== undefined && planOf(work) !== planOf(outcome.work);
  return (
    <div role="status">
      {isNew && (
        <div class="draw">
          <b>#{number} is kept.</b> Now change the data
          {option === "keep" ? " or pin someone" : " or add a condition"}, and solve again: the new answer
          will change as little of #{number} as it can. To come back to it another day, save the work.
          <div class="controls">
            <button type="button" onClick={() => go("data")}>
              Change the data
            </button>
          </div>
        </div>
      )}
    </div>
  );
}
