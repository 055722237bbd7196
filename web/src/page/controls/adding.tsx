// The controls that put a use together from menus, and then add it to the others.

import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { conditionInWords, SIGNS } from "../words/describing";
import { Chips } from "./Chips";
import { ANOTHER_COLUMN, columnItems, useColumns } from "./columns";
import { type ControlProps, useControl } from "./control";
import { Field } from "./Field";
import { Menu } from "./Menu";
import { useBlurBeforeTap } from "./tapping";

interface Props extends ControlProps {
  /** What follows the column's title, and whether that is all there. */
  rest?: { text: string; isWhole: boolean; clear: () => void };
  text?: (values: string[]) => string;
  children?: (sample: string[]) => ComponentChildren;
}

/** Arrow keys pick every item of a menu that they pass, so a column is added by a button, or on leaving. */
export function SomeColumns({ setting, rest, text, children }: Props): JSX.Element {
  const [control, columns] = [useControl(setting.name), useColumns(setting.name)];
  const [title, setTitle] = useState("");
  const isWhole = title !== "" && (rest?.isWhole ?? true);
  useBlurBeforeTap(isWhole);
  const add = (from: HTMLElement | null): void => {
    if (title !== "") control.add([title + (rest?.text ?? "")]);
    from?.closest(".ask-row")?.querySelector("select")?.focus();
    setTitle("");
    rest?.clear();
  };
  return (
    <Field options={[setting.name]} words={control.words} obstacle={control.obstacle()} isWide={!!rest}>
      {(tie) => (
        <>
          {/* biome-ignore lint/a11y/noStaticElementInteractions: it only hears what happens in its controls */}
          <div
            class="ask-row"
            onKeyDown={(event) => {
              if (event.key !== "Enter" || !isWhole || !(event.target instanceof HTMLInputElement)) return;
              // The menu takes the focus, and this key would open it.
              event.preventDefault();
              add(event.target);
            }}
            onFocusOut={({ currentTarget, relatedTarget }) =>
              isWhole &&
              document.hasFocus() &&
              !currentTarget.contains(relatedTarget as Node | null) &&
              add(null)
            }
          >
            <Menu
              {...tie}
              items={columnItems("Pick a column", columns)}
              value={title}
              pick={setTitle}
              other={ANOTHER_COLUMN}
            />
            {title !== "" && children?.(columns.find((own) => own.title === title)?.sample ?? [])}
            {title !== "" && (
              <button
                type="button"
                aria-label={`Add: ${control.words.label}`}
                onClick={(event) => add(event.currentTarget)}
              >
                Add
              </button>
            )}
          </div>
          <Chips control={control} text={text} />
        </>
      )}
    </Field>
  );
}

export function Conditions({ setting }: ControlProps): JSX.Element {
  const [[sign, setSign], [value, setValue], id] = [useState("="), useState(""), useId()];
  const { label } = useControl(setting.name).words;
  const clear = (): void => {
    setSign("=");
    setValue("");
  };
  const rest = { text: sign + value.trim(), isWhole: value.trim() !== "", clear };
  const signs = [...SIGNS].map(([value, label]) => ({ value, label }));
  return (
    <SomeColumns setting={setting} rest={rest} text={([own = ""]) => conditionInWords(own)}>
      {(sample) => (
        <>
          <Menu aria-label={`${label}: test`} items={signs} value={sign} pick={setSign} />
          <input
            type="text"
            aria-label={`${label}: value`}
            list={id}
            placeholder={sample[0] ? `Such as ${sample[0]}` : "Type a value"}
            value={value}
            data-wanted={!rest.isWhole}
            onInput={(event) => setValue(event.currentTarget.value)}
          />
          <datalist id={id}>
            {[...new Set(sample)].map((own) => (
              <option key={own} value={own} />
            ))}
          </datalist>
        </>
      )}
    </SomeColumns>
  );
}
