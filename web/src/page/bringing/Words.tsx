// The values of words that stand where numbers should, such as "yes" and "maybe".

import type { JSX } from "preact";
import { NumberBox } from "../controls/NumberBox";
import { useDesk } from "../desk";
import type { Inspection } from "../engine/protocol";
import { usesOf, type Work, withUses } from "../work/work";

const RULES_OUT = "-";

/** A comma ends an item only after its number, so a word may hold commas. */
const ITEM_END = /(?<==[^,=]*),/;

function withValue(work: Work, word: string, value: string): Work {
  const isAbout = (item: string) =>
    item.slice(0, item.lastIndexOf("=")).trim().toLowerCase() === word.toLowerCase();
  const items = usesOf(work, "values").flatMap(([text = ""]) => text.split(ITEM_END));
  const next = [...items.filter((item) => !isAbout(item)), ...(value ? [`${word}=${value}`] : [])];
  return withUses(
    work,
    "values",
    next.map((item) => [item]),
  );
}

export function Words({ inspection }: { inspection: Inspection }): JSX.Element | null {
  const { edit } = useDesk();
  const { words, tables } = inspection;
  if (words.length === 0) return null;
  const isHigherBetter = tables.some(({ columns }) => columns.some(({ role }) => role === "score"));
  const set = (word: string, value: string): void => edit((now) => withValue(now, word, value));
  const isDue = words.some(([, value]) => value === null);
  return (
    <section class={isDue ? "data-card due" : "data-card"} aria-label="What the words are worth">
      <h2>What the words are worth</h2>
      <p>
        Give each word a number. <b>{isHigherBetter ? "Higher is better." : "Lower is better."}</b> To turn
        that round, change what the column is read as.
      </p>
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
