// The controls whose values are the titles of columns.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useDesk } from "../desk";
import type { Column, Table } from "../engine/protocol";
import type { Joint } from "../words/entry";
import { wordsFor } from "../words/options";
import { withOnly } from "../work/rules";
import { has } from "../work/work";
import { type ControlProps, useControl } from "./control";
import { Field } from "./Field";
import { type Item, itemsOf, Menu } from "./Menu";

export const ANOTHER_COLUMN = "Another column";
/** No column has this title. */
const UNIT = "\0unit";
const AMOUNTS = ["capacity", "weight", "vertex-cost", "least", "most", "priority", "priority-rank"];
const NO_AMOUNTS = ["from", "to", "name", "id", "choice", "geometry"];

function isFitTable(option: string, { layout }: Table): boolean {
  if (["vertex-cost", "sources-where", "sinks-where"].includes(option)) return layout === "nodes";
  if (["capacity", "only", "except", "columns"].includes(option)) return layout !== "nodes";
  return !option.startsWith("priority") || layout !== "limits";
}

function isFitColumn(option: string, { title, role, sample }: Column): boolean {
  const hasAmounts = !NO_AMOUNTS.includes(role) && sample.some((cell) => /\d|^inf/i.test(cell));
  return title.trim() !== "" && (hasAmounts || !AMOUNTS.includes(option));
}

/** Those that an option is likely to name. Any other can be typed. */
export function useColumns(option: string): Column[] {
  const tables = useDesk().read?.inspection.tables.filter((table) => isFitTable(option, table)) ?? [];
  const columns = tables.flatMap((table) => table.columns).filter((column) => isFitColumn(option, column));
  return [...new Map(columns.map((column) => [column.title, column])).values()];
}

export const columnItems = (first: string, columns: Column[]): Item[] => [
  { value: "", label: first },
  ...itemsOf(columns.map(({ title }) => title)),
];

export function OneColumn({ setting }: ControlProps): JSX.Element {
  const { name, words, value, obstacle, setValue } = useControl(setting.name);
  const items = columnItems(words.unset ?? "None", useColumns(name));
  return (
    <Field options={[name]} words={words} obstacle={obstacle()}>
      {(tie) => <Menu {...tie} items={items} value={value} pick={setValue} other={ANOTHER_COLUMN} />}
    </Field>
  );
}

export function Capacity({ setting }: ControlProps): JSX.Element {
  const [capacity, unit] = [useControl(setting.name), useControl("unit")];
  const items = columnItems(capacity.words.unset ?? "", useColumns(setting.name));
  const isUnit = unit.uses.length > 0;
  const pick = (picked: string): void => {
    if (picked === UNIT) unit.set([[]]);
    else if (picked === "" && isUnit) unit.set([]);
    else capacity.setValue(picked);
  };
  return (
    <Field options={[capacity.name, unit.name]} words={capacity.words}>
      {(tie) => (
        <Menu
          {...tie}
          items={items.toSpliced(1, 0, { value: UNIT, label: unit.words.label })}
          value={isUnit ? UNIT : capacity.value}
          pick={pick}
          other={ANOTHER_COLUMN}
        />
      )}
    </Field>
  );
}

/** A column, and which end of it counts. Each end is an option of its own. */
export function RankedColumn({ joint }: { joint: Joint }): JSX.Element {
  const { work, catalogue, edit } = useDesk();
  const [{ options }, { problem }] = [joint, work.draft];
  const [meant, setMeant] = useState(options.at(problem === "poset" ? -1 : 0) ?? "");
  const { name, value, obstacle } = useControl(options.find((own) => has(work, own)) ?? meant);
  const columns = useColumns(name);
  const stated = columns.find(({ role }) => options.includes(role));
  const ends = options.map((own) => ({ value: own, label: wordsFor(own, problem).label }));
  const set = (option: string, column: string): void => {
    setMeant(option);
    edit((now) => withOnly(catalogue, now, options, option, column === "" ? [] : [[column]]));
  };
  return (
    <Field options={options} words={joint} obstacle={obstacle()}>
      {(tie) => (
        <>
          <Menu
            {...tie}
            items={columnItems(stated ? `${stated.title}, from the data` : joint.unset, columns)}
            value={value}
            pick={(column) => set(name, column)}
            other={ANOTHER_COLUMN}
          />
          {value !== "" && (
            <Menu
              aria-label={`${joint.label}: which way`}
              items={ends}
              value={name}
              pick={(end) => set(end, value)}
            />
          )}
        </>
      )}
    </Field>
  );
}

export function TwoColumns({ setting }: ControlProps): JSX.Element {
  const { name, words, uses, set } = useControl(setting.name);
  const items = columnItems("Work it out", useColumns(name));
  // Half a pair is not yet an option.
  const [half, setHalf] = useState(["", ""]);
  const pair = uses[0] ?? half;
  const pick = (next: string[]): void => {
    const isWhole = !next.includes("");
    setHalf(isWhole ? ["", ""] : next);
    set(isWhole ? [next] : []);
  };
  const menu = (at: number) => ({
    items,
    value: pair[at] ?? "",
    pick: (own: string) => pick(pair.with(at, own)),
  });
  return (
    <Field options={[name]} words={words}>
      {(tie) => (
        <div class="ask-row">
          <Menu {...tie} {...menu(0)} />
          <Menu aria-label={`${words.label}: the second`} {...menu(1)} />
        </div>
      )}
    </Field>
  );
}
