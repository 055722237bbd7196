// The values of words that stand where numbers should, such as "yes" and "maybe".

import type { JSX } from "preact";
import { NumberBox } from "../controls/NumberBox";
import { useDesk } from "../desk";
import type { Inspection } from "../engine/protocol";

const RULES_OUT = "-";

/** What is proposed for the usual bids, as scores. */
const PROPOSED = new Map(Object.entries({ yes: "2", maybe: "1", no: "0", conflict: RULES_OUT }));

export function WordValues({ inspection }: { inspection: Inspection }): JSX.Element | null {
  const { edit, reader } = useDesk();
  const { words, tables } = inspection;
  if (words.length === 0) return null;
  const isHigherBetter = tables.some(({ columns }) => columns.some(({ role }) => role === "score"));
  const setAll = (own: [string, string][]): void =>
    edit(async (now) => ({ ...now, draft: await reader.ask("setWords", now, { words: own }) }));
  const set = (word: string, value: string): void => setAll([[word, value]]);
  const proposal = words.map(([word]): [string, string] => [word, PROPOSED.get(word.toLowerCase()) ?? ""]);
  const isProposed = isHigherBetter && proposal.every(([, value], at) => value && words[at]?.[1] === null);
  const isDue = words.some(([, value]) => value === null);
  return (
    <section
      class={isDue ? "data-card due" : "data-card"}
      aria-label="What the words are worth"
      tabIndex={-1}
    >
      <h2>What the words are worth</h2>
      <p>
        Give each word a number. <b>{isHigherBetter ? "Higher is better." : "Lower is better."}</b> To turn
        that round, change what the column is read as.
      </p>
      {isProposed && (
        <button type="button" class="primary" onClick={() => setAll(proposal)}>
          Use{" "}
          {proposal.map(([word, value]) => `${word}: ${value === RULES_OUT ? "never" : value}`).join(", ")}
        </button>
      )}
      <ul class="word-values">
        {words.map(([word, value]) => (
          <li key={word}>
            <bdi>{word}</bdi>
            <NumberBox
              label={`Number for “${word}”`}
              value={value === RULES_OUT ? "" : (value ?? "")}
              placeholder={value === RULES_OUT ? "never" : ""}
              set={(own) => set(word, own)}
            />
            <label>
              <input
                type="checkbox"
                aria-label={`Rules the pair out: “${word}”`}
                checked={value === RULES_OUT}
                onChange={({ currentTarget }) => set(word, currentTarget.checked ? RULES_OUT : "")}
              />{" "}
              Rules the pair out
            </label>
          </li>
        ))}
      </ul>
    </section>
  );
}
