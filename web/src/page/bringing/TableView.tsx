// One table as it was understood, with the controls that correct that.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Read, useDesk } from "../desk";
import type { Remark, Rows, Table } from "../engine/protocol";
import { Remarks } from "../parts/Remarks";
import { roleLabel } from "../words/roles";
import { Chooser } from "./Chooser";
import { ColumnHead, titleOf } from "./ColumnHead";
import { hasSameTables, useCorrecting } from "./correcting";
import { Grid } from "./Grid";
import { useRows } from "./rows";
import { SameRole } from "./SameRole";

/** The titles can be chosen among so many of the first rows. */
const FIRST_ROWS = 50;
const MOST_POINTERS = 4;
/** The parts of a graph's file, in the page's words. */
const PARTS = new Map(Object.entries({ edges: "links", nodes: "junctions" }));

interface Props {
  read: Read;
  at: number;
  table: Table;
  /** Those that stand with this table. */
  remarks: Remark[];
}

/** What a network's table has yet to be told. */
function openQuestion({ layout, headerRow, roles, columns }: Table, { work, inspection }: Read): string {
  const lacks = (wanted: string) => roles.includes(wanted) && columns.every(({ role }) => role !== wanted);
  if (work.draft.problem !== "cut" || headerRow === null) return "";
  if (layout === "nodes")
    return lacks("x") && columns.length > 2 ? "For a map, which columns are X and Y?" : "";
  return !inspection.content && (lacks("from") || lacks("to"))
    ? "Which columns are the two ends of each link?"
    : "";
}

export function TableView({ read, at, table, remarks }: Props): JSX.Element {
  const { work, reader } = useDesk();
  const correct = useCorrecting(read);
  const [sought, seek] = useState<{ column: number }>();
  const [focused, setFocused] = useState<number>();
  const start = useRows(read.work, at, 0, FIRST_ROWS);
  const { file, sheet, side, layout, summary, headerRow, columns } = table;
  const label = [file, (headerRow === null && PARTS.get(sheet ?? "")) || sheet, side]
    .filter(Boolean)
    .join(" › ");
  const setHeaderRow = (row: number | null): void =>
    correct(async (now) => ({ ...now, draft: await reader.ask("setHeaderRow", now, { table: at, row }) }));
  const named = (role: string): string => roleLabel(role, read.work.draft.problem, layout);
  const columnsOf = (remark: Remark): number[] =>
    remark.columns.filter(([own]) => own === at).map(([, own]) => own);
  const flagged = (levels: Remark["level"][]) => {
    const meant = read.inspection.remarks.filter(({ level }) => levels.includes(level)).map(columnsOf);
    // A remark that lists all the titles points at none of them.
    return new Set(meant.filter((own) => own.length < columns.length).flat());
  };
  const [doubted, refused] = [flagged(["doubt", "warning"]), flagged(["error"])];

  const head = (column: number): JSX.Element => (
    <ColumnHead
      key={column}
      table={table}
      at={at}
      column={column}
      state={refused.has(column) ? "refused" : doubted.has(column) ? "doubted" : ""}
      correct={correct}
      onFocus={() => setFocused(column)}
    />
  );
  const told = focused === undefined ? undefined : columns[focused];
  return (
    <section class="table-view" aria-label={label} tabIndex={-1} inert={!hasSameTables(read.work, work)}>
      <div class="table-head">
        <div>
          <h2>
            <bdi>{label}</bdi>
          </h2>
          <p class="aside">
            {summary} <b>{openQuestion(table, read)}</b>
          </p>
        </div>
        {headerRow !== null && <HeaderRow table={table} start={start} set={setHeaderRow} />}
      </div>
      {remarks.map((remark, key) => (
        <div key={key} class="beside-columns">
          <Remarks remarks={[remark]} />
          {columnsOf(remark)
            .slice(0, MOST_POINTERS)
            .map((column) => (
              <button key={column} type="button" onClick={() => seek({ column })}>
                Go to “<bdi>{titleOf(table, column)}</bdi>”
              </button>
            ))}
        </div>
      ))}
      {columns.length > 0 && (
        <Grid
          work={read.work}
          at={at}
          table={table}
          label={`Cells of ${label}`}
          start={start}
          sought={sought}
          head={head}
        />
      )}
      <SameRole table={table} at={at} correct={correct} />
      <p class="aside reason" role="status">
        {told?.why && `“${titleOf(table, focused ?? 0)}” is read as “${named(told.role)}”: ${told.why}.`}
      </p>
    </section>
  );
}

function HeaderRow(props: {
  table: Table;
  start: Rows | undefined;
  set: (row: number | null) => void;
}): JSX.Element {
  const { table, start, set } = props;
  const rows = new Map([
    ["0", "There are none"],
    ...(start?.rows ?? []).map(([line, cells]): [string, string] => [
      String(line),
      `Row ${line}: ${cells.filter(Boolean).slice(0, 8).join(", ").slice(0, 60)}`,
    ]),
  ]);
  const value = String(table.headerRow);
  if (!rows.has(value)) rows.set(value, `Row ${value}`);
  return (
    <Chooser
      label="Column titles"
      isLabelled
      value={value}
      options={[...rows, ["", "Find them for me"]]}
      choose={(row) => set(row === "" ? null : Number(row))}
    />
  );
}
