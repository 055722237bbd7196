// The controls whose values are the titles of columns.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useDesk } from "../desk";
import type { Column } from "../engine/protocol";
import { Chips } from "./Chips";
import { type ControlProps, useControl } from "./control";
import { Field } from "./Field";
import { type Item, itemsOf, Menu } from "./Menu";

export const ANOTHER_COLUMN = "Another column";
const OF_NODES = ["vertex-cost", "sources-where", "sinks-where"];
const OF_EDGES = ["capacity", "only", "except", "columns"];

/** Those that an option can name. */
export function useColumns(option: string): Column[] {
  const tables = (useDesk().read?.inspection.tables ?? []).filter(({ layout }) =>
    layout === "nodes" ? !OF_EDGES.includes(option) : !OF_NODES.includes(option),
  );
  const columns = tables.flatMap((table) => table.columns).filter(({ title }) => title.trim() !== "");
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

/** A button adds the column, since the arrow keys pick every item of a menu that they pass. */
export function SomeColumns({ setting }: ControlProps): JSX.Element {
  const control = useControl(setting.name);
  const [picked, pick] = useState("");
  const items = columnItems("Pick a column", useColumns(setting.name));
  const add = (): void => {
    if (picked !== "") control.add([picked]);
    pick("");
  };
  return (
    <Field options={[setting.name]} words={control.words} obstacle={control.obstacle()}>
      {(tie) => (
        <>
          <div class="ask-row">
            <Menu {...tie} items={items} value={picked} pick={pick} other={ANOTHER_COLUMN} />
            <button type="button" aria-label={`Add to “${control.words.label}”`} onClick={add}>
              Add
            </button>
          </div>
          <Chips control={control} />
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
