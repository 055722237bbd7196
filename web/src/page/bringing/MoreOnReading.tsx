// The rarer options for reading the files.

import type { JSX } from "preact";
import { ChipList } from "../controls/Chips";
import { Option } from "../controls/Option";
import { useDesk } from "../desk";
import { describe } from "../words/describing";
import { MORE_ON_READING } from "../words/forms";
import { READING_OPTIONS } from "../words/reading";
import { has, usesOf, withoutUse, withUses } from "../work/work";
import { SAID_OF_DATA } from "./settings";
import { hasTypedSeats } from "./typedSeats";

export function MoreOnReading(): JSX.Element {
  const { work, edit } = useDesk();
  // What a remedy has set must not be hidden in the fold.
  const said = SAID_OF_DATA.flatMap((option) => usesOf(work, option).map((values) => ({ option, values })));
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
      <ChipList
        label="Said about the data"
        items={said}
        text={({ option, values }) => describe(option, values, work.draft.problem)}
        remove={({ option, values }) =>
          edit((now) => withUses(now, option, withoutUse(usesOf(now, option), values)))
        }
      />
    </div>
  );
}
