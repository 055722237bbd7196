// A table as plain data. Its cells are made only when they are shown or sorted.

import { type Column, type TableData, textAt } from "../data";
import { byName, range } from "../text";

export interface Sheet {
  name: string;
  /** A line about all its rows. */
  about?: string;
  heads: Head[];
  rows: (Row | Divider)[];
  total?: string[];
  /** Whether its last column is whole sentences. */
  endsInProse?: boolean;
}

export interface Head {
  title: string;
  isNumeric?: boolean;
  isSelected?: boolean;
}

export interface Row {
  /** What the drawing knows it by. */
  member?: number;
  /** What it is about, unless that is just its member. */
  topic?: () => Topic | undefined;
  cells: () => Cell[];
}

/** A member; or a name in one of the grids, perhaps with one of its members or a name in the opposite grid. */
export type Topic = { member: number } | { grid: number; name: string; member?: number; partner?: string };

/** A heading between rows. */
export interface Divider {
  heading: string;
}

export type Cell = string | { lines: Line[]; mark?: Mark };

export type Mark = "changed" | "absent" | "vacant";

/** One name in a cell. Each has a line of its own, so that names with commas never run together. */
export interface Line {
  name: string;
  before?: string;
  after?: string;
  mark?: Mark;
}

export interface Order {
  title: string;
  isFalling: boolean;
}

export const marked = (name: string, mark: Mark): Cell => ({ lines: [{ name }], mark });

export const headOf = ({ title, isNumeric }: Column): Head => ({ title, isNumeric });

export const textsAt = (columns: Column[], row: number): string[] =>
  columns.map((column) => textAt(column, row));

export function fromTable({ name, length, columns, explains }: TableData): Sheet {
  const [names, places] = [columns[0], columns.find(({ title }) => title === "Place")];
  const grid = explains ?? (names?.title === "Person" ? 0 : null);
  return {
    name,
    heads: columns.map(headOf),
    endsInProse: columns.at(-1)?.title === "Reason",
    rows: range(length).map((row) => ({
      topic: () =>
        names && grid !== null
          ? { grid, name: textAt(names, row), partner: places && textAt(places, row) }
          : undefined,
      cells: () => textsAt(columns, row),
    })),
  };
}

export const rowCount = ({ rows }: Sheet): number => rows.filter((row) => "cells" in row).length;

export const isSortable = ({ rows }: Sheet): boolean =>
  rows.length > 1 && rows.every((row) => "cells" in row);

/** A column's title, with a mark for each earlier one that has the same. */
export function sortName(heads: Head[], at: number): string {
  const title = heads[at]?.title ?? "";
  return title + "*".repeat(heads.slice(0, at).filter((head) => head.title === title).length);
}

/** Empty cells come last either way, and a word such as "unlisted" counts above any number. */
export function sorted(sheet: Sheet, order: Order | null): Sheet["rows"] {
  const column = sheet.heads.findIndex((_, at) => sortName(sheet.heads, at) === order?.title);
  if (!order || column < 0 || !isSortable(sheet)) return sheet.rows;
  const keyed = (sheet.rows as Row[]).map((row) => {
    const cell = row.cells()[column] ?? "";
    const text = typeof cell === "string" ? cell : cell.mark === "vacant" ? "" : (cell.lines[0]?.name ?? "");
    const number = sheet.heads[column]?.isNumeric ? Number(text) : Number.NaN;
    return { row, text, number: Number.isNaN(number) ? Number.MAX_VALUE : number };
  });
  const sign = order.isFalling ? -1 : 1;
  keyed.sort(
    (a, b) => Number(!a.text) - Number(!b.text) || sign * (a.number - b.number || byName(a.text, b.text)),
  );
  return keyed.map(({ row }) => row);
}
