// Which cuts to look for: one choice among the options that each have a way of their own.

import type { JSX } from "preact";
import { useObstacle } from "../controls/control";
import { Tick } from "../controls/Field";
import { Typed } from "../controls/typed";
import { useDesk } from "../desk";
import type { Uses } from "../engine/protocol";
import { CUT_KINDS } from "../words/asking";
import { settingOf, withOnly } from "../work/rules";
import { has } from "../work/work";

const FIRST_USES: Record<string, Uses> = { alternatives: [[]], within: [["10%"]], "max-share": [["1"]] };
const OPTIONS = Object.keys(FIRST_USES);

export function CutKind(): JSX.Element {
  const { work, catalogue, edit } = useDesk();
  const obstacle = useObstacle();
  const kind = OPTIONS.find((option) => has(work, option)) ?? "";
  const plain = withOnly(catalogue, work, OPTIONS, "", []);
  const limit = settingOf(catalogue, work, kind === "alternatives" ? "balance" : kind);
  return (
    <>
      <fieldset class="ask ask-kinds" data-options="alternatives">
        <legend class="ask-label">What kind of cuts</legend>
        {Object.entries(CUT_KINDS).map(([option, words]) => (
          <Tick
            key={option}
            {...words}
            among="kind-of-cuts"
            obstacle={option === kind ? undefined : obstacle(plain, [option, null])}
            isOn={option === kind}
            set={() => edit((now) => withOnly(catalogue, now, OPTIONS, option, FIRST_USES[option] ?? []))}
          />
        ))}
      </fieldset>
      {limit && <Typed key={kind} setting={limit} isRequired={limit.name === kind} />}
    </>
  );
}
