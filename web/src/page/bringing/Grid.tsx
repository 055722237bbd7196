// A table's cells under the roles of its columns. Only those in view are on the page.

import "./grid.css";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { range } from "../../text";
import type { Rows, Table } from "../engine/protocol";
import type { Work } from "../work/work";
import { titleOf } from "./ColumnHead";
import { useRows } from "./rows";
import { ROWS_IN_VIEW, SIZES, useViewport } from "./viewport";

/** Rows are fetched three such runs at a time, with those in view in the middle one. */
const RUN = 40;
/** Attributes have no rows. Some of their values are listed instead, as tall as so many rows. */
const SAMPLE_ROWS = 3;
const MOST_SAMPLES = 6;

interface Props {
  work: Work;
  at: number;
  table: Table;
  label: string;
  /** The first rows. */
  start: Rows | undefined;
  /** A column to bring into view. */
  sought: { column: number } | undefined;
  head: (column: number) => JSX.Element;
}

export function Grid({ work, at, table, label, start, sought, head }: Props): JSX.Element {
  const { columns, headerRow } = table;
  // The titles are shown once, at the top, and the rows above them are not read.
  const skipped = start?.rows.filter(([line]) => line <= (headerRow ?? 0)).length ?? 0;
  const rowCount = headerRow === null ? SAMPLE_ROWS : (start?.total ?? 0) - skipped;
  const columnCount = Math.max(columns.length, headerRow === null ? 0 : (start?.width ?? 0));
  const {
    scroller,
    measure,
    height,
    top,
    columns: [from, to],
  } = useViewport(rowCount, columnCount);
  const topRow = Math.floor(top);
  const held = useRows(work, at, Math.max(0, Math.floor((topRow + skipped) / RUN) - 1) * RUN, 3 * RUN);
  useLayoutEffect(() => {
    if (!sought) return;
    scroller.current?.scrollTo({ left: sought.column * SIZES.column });
    scroller.current?.focus();
  }, [sought]);
  // A form's export may start with a screenful of columns that say nothing.
  useLayoutEffect(() => {
    const left = columns.findIndex(({ role }) => role === "name" || role === "from") * SIZES.column;
    const box = scroller.current;
    if (box && left + SIZES.gutter + SIZES.column > box.clientWidth) box.scrollLeft = left;
  }, []);

  const inView = range(Math.max(0, to - from)).map((step) => from + step);
  const heads = useMemo(() => inView.map(head), [from, to, head]);
  const looks = (column: number) => ((columns[column]?.role ?? "ignore") === "ignore" ? "unused" : undefined);
  const cells = (Cell: "th" | "td", text: (column: number) => string | undefined) =>
    inView.map((column) => (
      <Cell key={column} class={looks(column)} aria-colindex={column + 2} title={text(column)}>
        <bdi>{text(column)}</bdi>
      </Cell>
    ));
  const row = (position: number): JSX.Element => {
    const [line = 0, own = []] = held?.rows[position + skipped - held.from] ?? [];
    return (
      <tr key={position} aria-rowindex={position + 3}>
        <td class="line">{line || ""}</td>
        {cells("td", (column) => own[column])}
      </tr>
    );
  };
  const samples = (): JSX.Element => (
    <tr class="samples" aria-rowindex={3}>
      <td class="line">Such as</td>
      {cells("td", (column) => columns[column]?.sample.slice(0, MOST_SAMPLES).join(" · "))}
    </tr>
  );
  const shownRows = Math.min(rowCount, ROWS_IN_VIEW);
  const style = {
    ...Object.fromEntries(Object.entries(SIZES).map(([name, size]) => [`--${name}`, `${size}px`])),
    "--view": `${SIZES.head + shownRows * SIZES.row}px`,
    "--height": `${height}px`,
    "--width": `${SIZES.gutter + columnCount * SIZES.column}px`,
    "--before": `${from * SIZES.column}px`,
  };
  return (
    <section
      class={from > 0 || to < columnCount ? "cells wide" : "cells"}
      ref={scroller}
      style={style}
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it
      tabIndex={0}
      onScroll={measure}
    >
      <div class="extent">
        <table aria-rowcount={(headerRow === null ? 1 : rowCount) + 2} aria-colcount={columnCount + 1}>
          <thead>
            <tr class="roles" aria-rowindex={1}>
              <td class="line">Read as</td>
              {heads}
            </tr>
            <tr class="titles" aria-rowindex={2}>
              <td class="line">{headerRow === 0 ? "" : "Titles"}</td>
              {cells("th", (column) => titleOf(table, column))}
            </tr>
          </thead>
          <tbody style={{ translate: `0 ${(topRow - top) * SIZES.row}px` }}>
            {headerRow === null
              ? samples()
              : range(Math.max(0, Math.min(shownRows + 1, rowCount - topRow))).map((step) =>
                  row(topRow + step),
                )}
          </tbody>
        </table>
      </div>
    </section>
  );
}
