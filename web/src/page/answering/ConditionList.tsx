// Conditions, each with a button that takes it away.

import type { JSX } from "preact";
import { capitalised } from "../../text";
import { ChipList } from "../controls/Chips";
import { describe } from "../words/describing";
import type { Work } from "../work/work";
import { type Condition, conditionsOf, isPlan, KEPT_PLAN, keyOf } from "./conditions";
import { planNoun } from "./words";

interface Props {
  conditions: Condition[];
  /** The work that the answer is for. */
  answered: Work;
  remove: (condition: Condition) => void;
}

export function inWords(condition: Condition, { draft }: Work): string {
  const { option, values } = condition;
  return isPlan(condition) && values[0]?.startsWith(KEPT_PLAN)
    ? `The ${planNoun(draft.problem)} you kept`
    : capitalised(describe(option, values, draft.problem));
}

export function ConditionList({ conditions, answered, remove }: Props): JSX.Element {
  const met = new Set(conditionsOf(answered).map(keyOf));
  return (
    <ChipList
      label="Your conditions"
      items={conditions}
      text={(own) => inWords(own, answered)}
      note={(own) =>
        met.has(keyOf(own)) ? undefined : isPlan(own) ? "for the next answer" : "not in this answer"
      }
      remove={remove}
    />
  );
}
