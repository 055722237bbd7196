// Conditions, each with a button that takes it away.

import type { JSX } from "preact";
import { capitalised } from "../../text";
import { ChipList } from "../controls/Chips";
import { describe } from "../words/describing";
import type { Work } from "../work/work";
import { type Condition, conditionsOf, keyOf } from "./conditions";

interface Props {
  conditions: Condition[];
  /** The work that the answer is for. */
  answered: Work;
  remove: (condition: Condition) => void;
}

export const inWords = ({ option, values }: Condition, { draft }: Work): string =>
  capitalised(describe(option, values, draft.problem));

export function ConditionList({ conditions, answered, remove }: Props): JSX.Element {
  const met = new Set(conditionsOf(answered).map(keyOf));
  return (
    <ChipList
      label="Your conditions"
      items={conditions}
      text={(own) => inWords(own, answered)}
      note={(own) => (met.has(keyOf(own)) ? undefined : "not in this answer")}
      remove={remove}
    />
  );
}
