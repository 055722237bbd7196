// What the charts are put together from.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Solution } from "../model/solution";
import { Box, revealColumn } from "../views/Box";

export function Chart(props: { title: string; about?: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="chart" aria-label={props.title}>
      <h2>{props.title}</h2>
      {props.about && <p class="aside">{props.about}</p>}
      {props.children}
    </section>
  );
}

/** The class that draws a sample of a mark, and what the mark means. */
export type Meaning = [look: string, meaning: string];

export function Key({ title, marks }: { title?: string; marks: Meaning[] }): JSX.Element {
  return (
    <ul class="chart-key" aria-label="Key">
      {title && <li>{title}:</li>}
      {marks.map(([look, meaning]) => (
        <li key={look}>
          <span class={`sample ${look}`} />
          {meaning}
        </li>
      ))}
    </ul>
  );
}

interface MatrixProps {
  label: string;
  rowsTitle: string;
  columnsTitle: string;
  rows: string[];
  columns: string[];
  /** Which column is the selected solution's, if one is. */
  selected: number;
  cell: (row: number, column: number) => ComponentChildren;
}

/** A table with a title on each axis. Its row names and its selected column stay in view. */
export function Matrix(props: MatrixProps): JSX.Element {
  const { label, rows, columns, selected } = props;
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => revealColumn(frame.current), [selected, columns[0]]);
  const classOf = (column: number): string | undefined => (column === selected ? "selected" : undefined);
  return (
    <div class="matrix" ref={frame}>
      <Box label={label}>
        <table>
          <thead>
            <tr>
              <td class="axis" colSpan={columns.length + 1}>
                <span>{props.columnsTitle}</span>
              </td>
            </tr>
            <tr class="heads">
              <th scope="col" class="axis">
                {props.rowsTitle}
              </th>
              {columns.map((name, column) => (
                <th key={column} scope="col" class={classOf(column)}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((name, row) => (
              <tr key={row}>
                <th scope="row">{name}</th>
                {columns.map((_, column) => (
                  <td key={column} class={classOf(column)}>
                    {props.cell(row, column)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Box>
    </div>
  );
}

export const titlesOf = (solutions: Solution[]): string[] => solutions.map(({ title }) => title);
