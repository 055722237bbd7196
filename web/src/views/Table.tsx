// One sheet as a table.

import { createContext, type JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import {
  type Cell,
  type Divider,
  type Head,
  isSortable,
  type Order,
  type Row,
  type Sheet,
  sorted,
  sortName,
} from "../sheets/sheet";
import { ActingContext } from "./host";
import { eagerCells, inParts, OnPaper, type Part, Parts } from "./Nearby";
import { roving } from "./rowButtons";

const ROWS_IN_A_PART = 40;
const [LETTERS_ACROSS, LETTERS_IN_A_COLUMN] = [80, 10];

/** Ties rows to the drawing, if there is one. */
export const Links = createContext<{ marked: number | null; show: (member: number) => void } | null>(null);

export interface Sorting {
  order: Order | null;
  sort: (order: Order) => void;
  skipsKeys?: boolean;
}

interface Props {
  sheet: Sheet;
  /** Stands above the column heads, and so on every sheet of paper. */
  heading?: string;
  sorting?: Sorting;
  /** It is made again with each letter typed, so it starts with as little as a long table does. */
  isFleeting?: boolean;
}

export function Table({ sheet, heading, sorting, isFleeting }: Props): JSX.Element {
  const { heads, total } = sheet;
  const [title, isFalling] = [sorting?.order?.title, sorting?.order?.isFalling ?? false];
  const parts = useMemo(
    () => inParts(sorted(sheet, title === undefined ? null : { title, isFalling }), ROWS_IN_A_PART),
    [sheet, title, isFalling],
  );
  const [marked, isOnPaper] = [useContext(Links)?.marked, useContext(OnPaper)];
  const sortable = !isOnPaper && isSortable(sheet) ? sorting : undefined;
  const eager = eagerCells(isFleeting ? Infinity : sheet.rows.length * heads.length);
  const part = (rows: Sheet["rows"], at: number): Part => ({
    lines: rows.length,
    isEager:
      at * ROWS_IN_A_PART * heads.length < eager ||
      (typeof marked === "number" && rows.some((row) => "member" in row && row.member === marked)),
    build: () => rows.map((row, index) => <TableRow key={index} row={row} heads={heads} />),
  });
  return (
    <table
      aria-label={sheet.name}
      class={sheet.endsInProse ? "prose" : total && "numbered"}
      style={{ "--columns": heads.length }}
    >
      <thead>
        {heading !== undefined && (
          <tr class="heading">
            <td colSpan={heads.length}>
              <b>{heading}</b> {sheet.about && <small>{sheet.about}</small>}
            </td>
          </tr>
        )}
        <tr class="heads">
          {heads.map((_, at) => (
            <ColumnHead key={at} heads={heads} at={at} sorting={sortable} />
          ))}
        </tr>
      </thead>
      <Parts tag="tbody" parts={parts.map(part)} />
      {total && (
        <tbody class="total">
          <TableRow row={{ cells: () => total }} heads={heads} />
        </tbody>
      )}
    </table>
  );
}

const classOf = (head: Head | undefined, ...marks: (string | undefined)[]): string | undefined =>
  [head?.isNumeric && "number", head?.isSelected && "selected", ...marks].filter(Boolean).join(" ") ||
  undefined;

function ColumnHead({
  heads,
  at,
  sorting,
}: {
  heads: Head[];
  at: number;
  sorting: Sorting | undefined;
}): JSX.Element {
  const [head = { title: "" }, name, columns] = [heads[at], sortName(heads, at), heads.length];
  const order = sorting?.order?.title === name ? sorting.order : undefined;
  const sort = (button: HTMLElement): void => {
    sorting?.sort({ title: name, isFalling: order?.isFalling === false });
    // A table that has its box to itself starts again from the top.
    button.closest(".box > table")?.parentElement?.scrollTo({ top: 0 });
  };
  return (
    <th
      scope="col"
      class={classOf(head, breaking(head.title, columns))}
      aria-sort={order && (order.isFalling ? "descending" : "ascending")}
    >
      {sorting ? (
        <button
          type="button"
          class="sort"
          title="Sort by this column"
          tabIndex={sorting.skipsKeys ? -1 : undefined}
          onClick={(event) => sort(event.currentTarget)}
        >
          {head.title}
        </button>
      ) : (
        head.title
      )}
    </th>
  );
}

function TableRow({ row, heads }: { row: Row | Divider; heads: Head[] }): JSX.Element {
  const [links, acting, isOnPaper] = [useContext(Links), useContext(ActingContext), useContext(OnPaper)];
  const breaks = (cell: Cell): string | undefined => (isOnPaper ? breaking(cell, heads.length) : undefined);
  if ("heading" in row) {
    return (
      <tr class="divider">
        <td colSpan={heads.length}>
          <b>{row.heading}</b>
        </td>
      </tr>
    );
  }
  const [[name = "", ...cells], { member }] = [row.cells(), row];
  const topic = acting && (member === undefined ? row.topic?.() : { member });
  return (
    <tr aria-current={links && member === links.marked ? "true" : undefined}>
      <th scope="row" class={breaks(name)}>
        {topic && (
          <button
            type="button"
            {...roving("act")}
            title={acting.label}
            aria-label={`${acting.label}: ${"name" in topic ? topic.name : name}`}
            aria-haspopup="dialog"
            onClick={(event) => acting.open(topic, event.currentTarget)}
          />
        )}
        {links && member !== undefined ? (
          <button
            type="button"
            {...(acting ? roving("link") : { class: "link" })}
            title="Show in the drawing"
            onClick={() => links.show(member)}
          >
            {content(name)}
          </button>
        ) : (
          <div class="name">{content(name)}</div>
        )}
      </th>
      {cells.map((cell, at) => (
        <td
          key={at}
          class={classOf(heads[at + 1], typeof cell === "string" ? undefined : cell.mark, breaks(cell))}
        >
          {content(cell)}
        </td>
      ))}
    </tr>
  );
}

/** On paper only a word that is too long for its share of the width may be broken. */
function breaking(cell: Cell, columns: number): string | undefined {
  const texts =
    typeof cell === "string" ? [cell] : cell.lines.flatMap((line) => [line.name, line.after ?? ""]);
  const room = Math.max(LETTERS_IN_A_COLUMN, LETTERS_ACROSS / columns);
  return texts.some((text) => text.split(/[\s-]/).some((word) => word.length > room)) ? "long" : undefined;
}

function content(cell: Cell): string | JSX.Element[] {
  if (typeof cell === "string") return cell;
  return cell.lines.map(({ before, name, after, mark }, at) => (
    <div key={at} class={mark ? `line ${mark}` : "line"}>
      {before && <small>{before}: </small>}
      <bdi>{name}</bdi>
      {after && <small> ({after})</small>}
    </div>
  ));
}
