// The selected solution's own view. Printing gives the same.

import type { JSX } from "preact";
import { useContext, useMemo, useRef } from "preact/hooks";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { wayName, wholeSheets } from "../sheets/whole";
import { capitalised, grouped } from "../text";
import type { Change, View } from "../view";
import { Box } from "./Box";
import { Tick, Ways } from "./controls";
import { Figures } from "./Header";
import { OnPaper } from "./Nearby";
import { PrintButton } from "./Paper";
import { Given, Rosters } from "./Sheets";
import { type Sorting, Table } from "./Table";

export interface PanelProps {
  answer: Answer;
  selected: Solution;
  view: View;
  change: Change;
}

export function Whole({ answer, selected, view, change }: PanelProps): JSX.Element {
  const isOnPaper = useContext(OnPaper);
  const grid = answer.gridAt(view.by);
  const sheets = useMemo(
    () => wholeSheets(answer, selected, grid, view.ranks),
    [answer, selected, grid, view.ranks],
  );
  const sorting: Sorting = {
    order: view.sort ? { title: view.sort, isFalling: view.falling } : null,
    sort: ({ title, isFalling }) => change({ sort: title, falling: isFalling }),
  };
  const lead = isOnPaper ? [view.title.trim(), selected.title].map((own) => own && `${own} · `).join("") : "";
  const below = useRef<HTMLDivElement>(null);
  const [first] = sheets;
  const areRosters = grid !== undefined && first?.about !== undefined;
  const tables = isOnPaper && !view.ranks ? [] : selected.tables;
  const figures = answer.data.figureNames.map((name, at): [string, string] => [
    name,
    selected.figures[at] ?? "",
  ]);
  return (
    <>
      {view.ranks && <Figures figures={figures} />}
      {!isOnPaper && (
        <div class="controls">
          <Ways answer={answer} by={view.by} set={(by) => change({ by })} />
          {grid?.opposite && <Tick label="Show ranks" isOn={view.ranks} set={(ranks) => change({ ranks })} />}
          {areRosters && (
            <Tick
              label="Print a page for each"
              isOn={view.pageEach}
              set={(pageEach) => change({ pageEach })}
            />
          )}
          {grid?.opposite && (
            <PrintButton
              label="Print lists to post up"
              content={<Posted answer={answer} selected={selected} view={view} change={change} />}
            />
          )}
          <input
            class="paper-title"
            aria-label="Title for printing"
            placeholder="Title for printing"
            autocomplete="off"
            value={view.title}
            onInput={(event) => change({ title: event.currentTarget.value })}
          />
        </div>
      )}
      {view.ranks && <RankKey answer={answer} />}
      {selected.tables.length > 0 && !isOnPaper && (
        <p class="below aside">
          Below this list:
          {selected.tables.map(({ name, length }, at) => (
            <button
              key={name}
              type="button"
              class="link"
              onClick={() => below.current?.children[at]?.scrollIntoView()}
            >
              {name} ({grouped(length)})
            </button>
          ))}
        </p>
      )}
      <Box
        key={grid?.title}
        label={grid ? wayName(grid) : (first?.name ?? "")}
        rows={sheets.reduce((sum, sheet) => sum + sheet.rows.length, 0)}
      >
        {first && !areRosters ? (
          <Table sheet={first} heading={isOnPaper ? lead + first.name : undefined} sorting={sorting} />
        ) : (
          <Rosters sheets={sheets} lead={lead} sorting={sorting} hasPageEach={view.pageEach} />
        )}
      </Box>
      <div ref={below}>
        {tables.map((table) => (
          <Given key={table.name} table={table} lead={lead} />
        ))}
      </div>
    </>
  );
}

/** A page for each place, with its names in order and nothing of anyone's wishes. */
function Posted(props: PanelProps): JSX.Element {
  const { answer, view } = props;
  const sort = capitalised(answer.grids[0]?.noun ?? "");
  return (
    <div class="posted">
      <Whole
        {...props}
        view={{ ...view, by: view.by || 1, ranks: false, pageEach: true, sort, falling: false }}
      />
    </div>
  );
}

function RankKey({ answer: { grids, columns } }: { answer: Answer }): JSX.Element | null {
  const ranked = grids.filter((grid) => grid.ranks);
  if (ranked.length < 2) return null;
  const sentences = ranked.map(
    ({ title }, at) => `“${columns[at]?.title}” is from the lists of the ${title}`,
  );
  return <p class="aside">{sentences.join(", and ")}. 1 is a first choice.</p>;
}
