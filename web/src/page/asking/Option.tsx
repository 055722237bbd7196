// The control for any one option.

import type { JSX } from "preact";
import { useDesk } from "../desk";
import { jointOf, wordsFor } from "../words/options";
import { OneColumn, SomeColumns, TwoColumns } from "./columns";
import type { ControlProps } from "./control";
import { Choice, Either, Switch, Ticks, Typed } from "./plain";
import { isGrounded, settingOf } from "./rules";

const SPECIAL: Record<string, (props: ControlProps) => JSX.Element> = {
  "split-by": OneColumn,
  veto: SomeColumns,
  ignore: SomeColumns,
  columns: TwoColumns,
  even: Ticks,
  unlisted: Ticks,
};

/** Shows nothing if the job lacks the option, or if the control of another sets it too. Put it in `.asks`. */
export function Option({ name }: { name: string }): JSX.Element | null {
  const { work, catalogue } = useDesk();
  const [setting, joint] = [settingOf(catalogue, work, name), jointOf(name)];
  if (!setting || !isGrounded(work, setting)) return null;
  if (joint) return joint.options[0] === name ? <Either joint={joint} /> : null;
  const hasChoices = wordsFor(name, work.draft.problem).choices !== undefined;
  const Control = SPECIAL[name] ?? (setting.kind === "switch" ? Switch : hasChoices ? Choice : Typed);
  return <Control setting={setting} />;
}
