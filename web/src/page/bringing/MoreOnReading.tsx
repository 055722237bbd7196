// The rarer options for reading the files.

import type { JSX } from "preact";
import { Option } from "../controls/Option";
import { useDesk } from "../desk";
import { describe } from "../words/describing";
import { MORE_ON_READING } from "../words/forms";
import { READING_OPTIONS } from "../words/reading";
import { has, usesOf, withUses } from "../work/work";
import { SAID_OF_DATA } from "./arrangement";
import { hasTypedSeats } from "./typedSeats";

export function MoreOnReading(): JSX.Element {
  const { work, edit } = useDesk();
  const remove = (option: string, at: number): void =>
    edit((now) => withUses(now, option, usesOf(now, option).toSpliced(at, 1)));
  // What a remedy has set must not be hidden in the fold.
  const chips = SAID_OF_DATA.flatMap((option) =>
    usesOf(work, option).map((values, at) => {
      const text = describe(option, values, work.draft.problem);
      return (
        <li key={text}>
          <bdi>{text}</bdi>
          <button type="button" aria-label={`Remove: ${text}`} onClick={() => remove(option, at)}>
            ×
          </button>
        </li>
      );
    }),
  );
  return (
    <div class="data-more" tabIndex={-1}>
      <details>
        <summary>{MORE_ON_READING.title}</summary>
        <div class="asks">
          {READING_OPTIONS.map((name) => (
            <Option key={name} name={name} />
          ))}
          {has(work, "capacities") && !hasTypedSeats(work) && <Option name="seats" />}
        </div>
      </details>
      {chips.length > 0 && <ul class="ask-chips">{chips}</ul>}
    </div>
  );
}
