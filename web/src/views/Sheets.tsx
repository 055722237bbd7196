// Tables in a box that scrolls, under a heading.

import type { ComponentChildren, JSX } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import type { TableData } from "../data";
import { fromTable, isSortable, type Order, type Sheet } from "../sheets/sheet";
import { grouped } from "../text";
import { Box } from "./Box";
import { eagerCells, inParts, OnPaper, type Part, Parts } from "./Nearby";
import { type Sorting, Table } from "./Table";

const ROSTERS_IN_A_PART = 12;
const NAMES_IN_A_PART = 600;

interface RostersProps {
  sheets: Sheet[];
  /** Goes before each one's name. */
  lead: string;
  sorting: Sorting;
  hasPageEach: boolean;
}

/** Many small tables, sorted alike. */
export function Rosters({ sheets, lead, sorting, hasPageEach }: RostersProps): JSX.Element {
  // One set of buttons is enough for the keyboard to pass.
  const leader = sheets.find(isSortable);
  const linesOf = (some: Sheet[]): number => some.reduce((sum, sheet) => sum + sheet.rows.length + 2, 0);
  const eager = eagerCells(2 * linesOf(sheets));
  let cells = 0;
  const parts = inParts(sheets, ROSTERS_IN_A_PART).map((part): Part => {
    const [lines, isEager] = [linesOf(part), cells < eager];
    cells += 2 * lines;
    const build = (): JSX.Element[] =>
      part.map((sheet, index) => (
        <Table
          key={index}
          sheet={sheet}
          heading={lead + sheet.name}
          sorting={{ ...sorting, skipsKeys: sheet !== leader }}
        />
      ));
    return { lines: lines / 2, isEager, build };
  });
  return (
    <div
      class={hasPageEach ? "rosters page-each" : "rosters"}
      style={{ "--columns": sheets.find((sheet) => sheet.heads.length > 0)?.heads.length ?? 1 }}
    >
      <Parts tag="div" parts={parts} />
    </div>
  );
}

interface Props {
  table: TableData;
  /** Goes before its name on paper. */
  lead?: string;
  children?: ComponentChildren;
}

/** A table or a plain list, as the program wrote it. */
export function Given({ table, lead = "", children }: Props): JSX.Element {
  const sheet = useMemo(() => fromTable(table), [table]);
  const [order, sort] = useState<Order | null>(null);
  const isList = table.columns[0]?.title === "";
  if (useContext(OnPaper) && !isList && table.length > 0)
    return <Table sheet={sheet} heading={lead + table.name} />;
  const name = (row: Sheet["rows"][number], at: number): JSX.Element => (
    <li key={at}>{"cells" in row && String(row.cells()[0])}</li>
  );
  const list = (rows: Sheet["rows"], at: number): Part => ({
    lines: rows.length / 3,
    isEager: at * NAMES_IN_A_PART < eagerCells(table.length),
    build: () => <ul>{rows.map(name)}</ul>,
  });
  return (
    <div class="given">
      <div class="controls">
        <h3>
          {lead + table.name} {!table.name.endsWith(")") && <small>({grouped(table.length)})</small>}
        </h3>
        {children}
      </div>
      {table.length > 0 && (
        <Box label={table.name} rows={table.length}>
          {isList ? (
            <Parts tag="div" parts={inParts(sheet.rows, NAMES_IN_A_PART).map(list)} />
          ) : (
            <Table sheet={sheet} sorting={{ order, sort }} />
          )}
        </Box>
      )}
    </div>
  );
}
