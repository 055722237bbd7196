// The solutions beside each other: all of them, or just what changes between two.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Solution } from "../model/solution";
import { changes } from "../sheets/changes";
import { rowCount } from "../sheets/sheet";
import { MOST_COLUMNS, sideBySide } from "../sheets/sideBySide";
import { grouped } from "../text";
import { Box, revealColumn } from "./Box";
import { Menu, Tick, Ways } from "./controls";
import { PrintButton } from "./Paper";
import { Table } from "./Table";
import type { PanelProps } from "./Whole";

export function SideBySide({
  answer,
  solutions,
  selected,
  view,
  change,
}: PanelProps & { solutions: Solution[] }): JSX.Element {
  const [grid, { onlyDiffering }] = [answer.gridAt(view.by), view];
  const sheet = useMemo(
    () => sideBySide({ answer, solutions, selected, grid, onlyDiffering }),
    [answer, solutions, selected, grid, onlyDiffering],
  );
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => revealColumn(frame.current), [sheet]);
  const key = [
    grid
      ? `◆ marks what differs from ${selected.title}.`
      : `Compared with ${selected.title}, ● is kept, ◆ is added and − is dropped.`,
    grid?.ranks && "(2nd) means a second choice.",
    solutions.length > MOST_COLUMNS &&
      `${MOST_COLUMNS} of ${grouped(solutions.length)} are in view, around the selected one.`,
  ];
  return (
    <div ref={frame} class={grid ? "beside" : "beside ticks"}>
      <div class="controls">
        <Ways answer={answer} by={view.by} set={(by) => change({ by })} />
        <Tick
          label="Only rows that differ"
          isOn={onlyDiffering}
          set={(only) => change({ onlyDiffering: only })}
        />
      </div>
      <p class="aside">{key.filter(Boolean).join(" ")}</p>
      <Box key={grid?.title} label={sheet.name} rows={rowCount(sheet)}>
        <Table sheet={sheet} />
      </Box>
    </div>
  );
}

export function TwoCompared({ answer, selected, view, change }: PanelProps): JSX.Element {
  const others = answer.solutions.filter((solution) => solution !== selected);
  const other = others.find(({ number }) => number === view.other) ?? others[0] ?? selected;
  const sheet = useMemo(() => changes(answer, selected, other), [answer, selected, other]);
  return (
    <>
      <div class="controls">
        From
        <Menu
          label="From"
          solutions={answer.solutions}
          chosen={selected}
          choose={({ number }) => change({ solution: number })}
        />
        to
        <Menu
          label="To"
          solutions={others}
          chosen={other}
          choose={({ number }) => change({ other: number })}
        />
        <PrintButton
          label="Print these changes"
          content={
            <>
              <p class="advice">
                Only what changes is listed, so this is not a whole {answer.noun}. {sheet.about}
              </p>
              <Table sheet={{ ...sheet, about: undefined }} heading={sheet.name} />
            </>
          }
        />
      </div>
      <p role="status">{sheet.about}</p>
      <Box label={sheet.name} rows={rowCount(sheet)}>
        <Table sheet={sheet} />
      </Box>
    </>
  );
}
