// The controls that follow from an option's kind alone.

import type { JSX } from "preact";
import { grouped } from "../../text";
import { useDesk } from "../desk";
import type { Setting } from "../engine/protocol";
import type { Joint } from "../words/entry";
import { wordsFor } from "../words/options";
import { has } from "../work";
import { type ControlProps, useControl } from "./control";
import { Field, Tick } from "./Field";
import { type Item, Menu, notesOn } from "./Menu";
import { withOption } from "./rules";
import { TypedBox } from "./TypedBox";

const LARGEST_WHOLE = 2n ** 64n - 1n;

export function Switch({ setting }: ControlProps): JSX.Element {
  const { name, words, uses, obstacle, set } = useControl(setting.name);
  return (
    <div class="ask" data-options={name}>
      <Tick {...words} obstacle={obstacle()} isOn={uses.length > 0} set={(isOn) => set(isOn ? [[]] : [])} />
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

export function Choice({ setting }: ControlProps): JSX.Element {
  const { name, words, value, obstacle, setValue } = useControl(setting.name);
  const { usual = "", unset = "", choices = {} } = words;
  const items: Item[] = [
    ...(usual ? [] : [{ value: "", label: unset }]),
    ...Object.entries(choices).map(([value, label]) => ({ value, label, obstacle: obstacle(value) })),
  ];
  return (
    <Field options={[name]} words={words} obstacle={obstacle()} notes={notesOn(items)}>
      {(tie) => (
        <Menu
          {...tie}
          items={items}
          value={value || usual}
          pick={(picked) => setValue(picked === usual ? "" : picked)}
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
  const pick = (picked: string): void =>
    edit((now) =>
      options.reduce((next, own) => withOption(catalogue, next, own, own === picked ? [[]] : []), now),
    );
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

/** A seed is too long for a double, which also rounds its limit up. */
export function faultInWhole({ range }: Setting, text: string): string | undefined {
  const [least = 0n, limit = LARGEST_WHOLE] = range?.map(BigInt) ?? [];
  const most = limit < LARGEST_WHOLE ? limit : LARGEST_WHOLE;
  if (!/^\d+$/.test(text) || BigInt(text) < least) return `Type a whole number, ${least} or more.`;
  return BigInt(text) > most ? `The most is ${grouped(String(most))}.` : undefined;
}

interface TypedProps extends ControlProps {
  check?: (text: string) => string | undefined;
}

export function Typed({ setting, check }: TypedProps): JSX.Element {
  const { name, words, uses, obstacle, set } = useControl(setting.name);
  const isWhole = setting.kind === "whole";
  const parts = (text: string): string[] =>
    (setting.kind === "list" ? text.split(",") : [text]).map((part) => part.trim()).filter(Boolean);
  return (
    <Field options={[name]} words={words} obstacle={obstacle()}>
      {(tie) => (
        <TypedBox
          {...tie}
          value={uses.join(", ")}
          placeholder={words.unset}
          inputMode={isWhole ? "numeric" : undefined}
          check={isWhole ? (text) => faultInWhole(setting, text) : check}
          commit={(text) => set(parts(text).map((part) => [part]))}
        />
      )}
    </Field>
  );
}
