// The controls that are ticked, or picked from a menu of fixed choices.

import type { JSX } from "preact";
import { useDesk } from "../desk";
import type { Joint } from "../words/entry";
import { wordsFor } from "../words/options";
import { withOnly, withOption } from "../work/rules";
import { has, type Work } from "../work/work";
import { type ControlProps, useControl } from "./control";
import { Field, Tick } from "./Field";
import { type Item, Menu, notesOn } from "./Menu";

interface SwitchProps extends ControlProps {
  /** What else it changes, in the same edit. */
  also?: (work: Work, isOn: boolean) => Work;
}

export function Switch({ setting, also = (work) => work }: SwitchProps): JSX.Element {
  const { catalogue, edit } = useDesk();
  const { name, words, uses, obstacle } = useControl(setting.name);
  const set = (isOn: boolean): void =>
    edit((now) => also(withOption(catalogue, now, name, isOn ? [[]] : []), isOn));
  return (
    <div class="ask" data-options={name}>
      <Tick {...words} obstacle={obstacle()} isOn={uses.length > 0} set={set} />
    </div>
  );
}

/** Choices that are each on or off. */
export function Ticks({ setting }: ControlProps): JSX.Element {
  const { name, words, uses, obstacle, add, remove } = useControl(setting.name);
  return (
    <div class="ask" data-options={name}>
      {Object.entries(words.choices ?? {}).map(([value, label]) => (
        <Tick
          key={value}
          {...{ value, label, hint: words.hint, obstacle: obstacle(value) }}
          isOn={uses.some(([own]) => own === value)}
          set={(isOn) => (isOn ? add : remove)([value])}
        />
      ))}
    </div>
  );
}

interface ChoiceProps extends ControlProps {
  /** Words for the choices that go by the data. */
  labels?: Record<string, string>;
  /** What else a pick changes, in the same edit. */
  also?: (work: Work, picked: string) => Work;
}

export function Choice({ setting, labels, also = (work) => work }: ChoiceProps): JSX.Element {
  const { catalogue, edit } = useDesk();
  const { name, words, value, obstacle } = useControl(setting.name);
  const { usual = "", unset = "", choices = {} } = words;
  const items: Item[] = [
    ...(usual ? [] : [{ value: "", label: unset }]),
    ...Object.entries(labels ?? choices).map(([value, label]) => ({
      value,
      label,
      obstacle: obstacle(value),
    })),
  ];
  const pick = (picked: string): void =>
    edit((now) => also(withOption(catalogue, now, name, picked === usual ? [] : [[picked]]), picked));
  return (
    <Field options={[name]} words={words} obstacle={obstacle()} notes={notesOn(items)}>
      {(tie) => (
        <Menu
          {...tie}
          items={items}
          value={value || usual}
          pick={pick}
          other={setting.kind === "choice" ? undefined : "Another"}
        />
      )}
    </Field>
  );
}

/** Switches of which at most one is on. */
export function Either({ joint }: { joint: Joint }): JSX.Element {
  const { work, catalogue, edit } = useDesk();
  const { options, unset } = joint;
  const items = options.map((value) => ({ value, label: wordsFor(value, work.draft.problem).label }));
  const pick = (picked: string): void => edit((now) => withOnly(catalogue, now, options, picked, [[]]));
  return (
    <Field options={options} words={joint}>
      {(tie) => (
        <Menu
          {...tie}
          items={[{ value: "", label: unset }, ...items]}
          value={options.find((option) => has(work, option)) ?? ""}
          pick={pick}
        />
      )}
    </Field>
  );
}

export function Favoured({ setting }: ControlProps): JSX.Element {
  const [left, right] = useDesk().read?.inspection.content?.groups ?? [];
  const areNamed = left && right && ![left, right].some(({ noun }) => /left|right|agent/.test(noun));
  const labels = areNamed
    ? { left: `Best for the ${left.noun}`, right: `Best for the ${right.noun}` }
    : undefined;
  return <Choice setting={setting} labels={labels} />;
}
