// Tables in a box that scrolls, under a heading.

import type { ComponentChildren, JSX } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import type { TableData } from "../data";
import { fromTable, isSortable, type Order, type Sheet } from "../sheets/sheet";
import { grouped } from "../text";
import { Box } from "./Box";
import { inParts, Nearby, OnPaper } from "./Nearby";
import { EAGER_CELLS, type Sorting, Table } from "./Table";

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
  let cells = 0;
  const parts = inParts(sheets, ROSTERS_IN_A_PART).map((part, at) => {
    const [lines, isEager] = [
      part.reduce((sum, sheet) => sum + sheet.rows.length + 2, 0),
      cells < EAGER_CELLS,
    ];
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
    return <Nearby key={at} tag="div" lines={lines / 2} isEager={isEager} build={build} />;
  });
  return (
    <div
      class={hasPageEach ? "rosters page-each" : "rosters"}
      style={{ "--columns": sheets.find((sheet) => sheet.heads.length > 0)?.heads.length ?? 1 }}
    >
      {parts}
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
  const list = (rows: Sheet["rows"], at: number): JSX.Element => (
    <Nearby
      key={at}
      tag="div"
      lines={rows.length / 3}
      isEager={at * NAMES_IN_A_PART < EAGER_CELLS}
      build={() => <ul>{rows.map(name)}</ul>}
    />
  );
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
            inParts(sheet.rows, NAMES_IN_A_PART).map(list)
          ) : (
            <Table sheet={sheet} sorting={{ order, sort }} />
          )}
        </Box>
      )}
    </div>
  );
}
