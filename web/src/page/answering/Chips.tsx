// Conditions, each with a button that takes it away.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { capitalised, grouped } from "../../text";
import { describe } from "../words/describing";
import type { Work } from "../work/work";
import { type Condition, conditionsOf, keyOf } from "./conditions";

const SHOWN_AT_ONCE = 24;

interface Props {
  conditions: Condition[];
  /** The work that the answer is for. */
  answered: Work;
  remove: (condition: Condition) => void;
}

export const inWords = ({ option, values }: Condition, { draft }: Work): string =>
  capitalised(describe(option, values, draft.problem));

export function Chips({ conditions, answered, remove }: Props): JSX.Element | null {
  const [most, setMost] = useState(SHOWN_AT_ONCE);
  if (conditions.length === 0) return null;
  const met = new Set(conditionsOf(answered).map(keyOf));
  return (
    <ul class="conditions" aria-label="Your conditions">
      {conditions.slice(0, most).map((condition) => {
        const [key, text] = [keyOf(condition), inWords(condition, answered)];
        return (
          <li key={key} class={met.has(key) ? "condition" : "condition pending"}>
            <span>
              {text} {!met.has(key) && <small>(not in this answer)</small>}
            </span>
            <button type="button" aria-label={`Remove: ${text}`} onClick={() => remove(condition)}>
              ×
            </button>
          </li>
        );
      })}
      {conditions.length > most && (
        <li>
          <button type="button" onClick={() => setMost(most + SHOWN_AT_ONCE)}>
            List more of the {grouped(conditions.length)}
          </button>
        </li>
      )}
    </ul>
  );
}
