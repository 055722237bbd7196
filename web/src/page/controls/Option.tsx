// The control for any one option.

import type { JSX } from "preact";
import { useDesk } from "../desk";
import type { Setting } from "../engine/protocol";
import { CONDITIONS } from "../words/describing";
import { jointOf, wordsFor } from "../words/options";
import { settingOf } from "../work/rules";
import { has } from "../work/work";
import { Conditions, SomeColumns } from "./adding";
import { Choice, Either, Favoured, Switch, Ticks } from "./choices";
import { Capacity, OneColumn, RankedColumn, TwoColumns } from "./columns";
import { type ControlProps, useControl } from "./control";
import { Hint } from "./Field";
import { FileField } from "./FileField";
import { Members, Names } from "./names";
import { isOffered } from "./offered";
import { Draw, Seed, Ties } from "./seed";
import { Typed } from "./typed";

type Control = (props: ControlProps) => JSX.Element;

function FileOption({ setting }: ControlProps): JSX.Element {
  const { name, words, obstacle } = useControl(setting.name);
  return (
    <fieldset class="ask" data-options={name} disabled={!!obstacle()}>
      <FileField option={name} label={words.label} />
      <Hint hint={words.hint} obstacle={obstacle()} />
    </fieldset>
  );
}

const BY_NAME: Record<string, Control> = {
  ...Object.fromEntries(CONDITIONS.map((name) => [name, Conditions])),
  "split-by": OneColumn,
  weight: OneColumn,
  "vertex-cost": OneColumn,
  capacity: Capacity,
  veto: SomeColumns,
  ignore: SomeColumns,
  show: SomeColumns,
  even: Ticks,
  unlisted: Ticks,
  "best-for": Favoured,
  ties: Ties,
  draw: Draw,
  seed: Seed,
  why: Names,
};
const BY_KIND: Partial<Record<Setting["kind"], Control>> = {
  switch: Switch,
  file: FileOption,
  pair: TwoColumns,
  member: Members,
};

/** Shows nothing if the option makes no sense here, or if another's control sets it too. Put it in `.asks`. */
export function Option({ name }: { name: string }): JSX.Element | null {
  const desk = useDesk();
  const { work, catalogue } = desk;
  const [setting, joint] = [settingOf(catalogue, work, name), jointOf(name)];
  if (!setting || !isOffered(desk, name) || name === "unit") return null;
  // `least-from` names the table for both totals, so `most-from` is shown only if saved work has it.
  if (name === (has(work, "most-from") ? "least-from" : "most-from")) return null;
  if (joint) {
    const Shared = setting.kind === "switch" ? Either : RankedColumn;
    return joint.options[0] === name ? <Shared joint={joint} /> : null;
  }
  const Control =
    BY_NAME[name] ?? BY_KIND[setting.kind] ?? (wordsFor(name, work.draft.problem).choices ? Choice : Typed);
  return <Control setting={setting} />;
}
