// How each side fares: a bar for each rank in each solution.

import { max } from "d3-array";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Answer, around } from "../model/answer";
import type { Solution } from "../model/solution";
import { capitalised, grouped } from "../text";
import { Chart, Key, Matrix, type Meaning, titlesOf } from "./parts";
import { type Tallies, tally } from "./tallies";

const MOST_COLUMNS = 8;

interface Props {
  answer: Answer;
  selected: Solution;
}

const hasOnlyFirstChoices = ({ counts }: Tallies): boolean =>
  counts.every((bands) => bands.slice(1).every((count) => count === 0));

export function Ranks({ answer, selected }: Props): JSX.Element | null {
  const sides = useMemo(
    () => answer.grids.flatMap((grid) => (grid.ranks ? tally(answer, grid, grid.ranks) : [])),
    [answer],
  );
  if (sides.every(hasOnlyFirstChoices)) return null;
  return (
    <Chart
      title={sides.length > 1 ? "How each side fares" : "Which choices people get"}
      about="How many places go to a first choice, a second choice, and so on. Tied choices share a rank."
    >
      <div class="sides">
        {sides.map((side, at) => (
          <Side key={at} answer={answer} selected={selected} side={side} />
        ))}
      </div>
    </Chart>
  );
}

function Side({ answer, selected, side }: Props & { side: Tallies }): JSX.Element {
  const [{ solutions }, { grid, bands, counts }] = [answer, side];
  const areAlike = useMemo(() => counts.length > 1 && new Set(counts.map(String)).size === 1, [counts]);
  const tallest = useMemo(() => max(counts, (own) => max(own)) || 1, [counts]);
  const shown = areAlike ? [selected] : around(solutions, selected, MOST_COLUMNS);
  const bar = (band: number, column: number): JSX.Element => {
    const count = counts[shown[column]?.index ?? 0]?.[band] ?? 0;
    return (
      <div class="bar" style={{ "--share": count / tallest, "--digits": grouped(tallest).length }}>
        {grouped(count)}
      </div>
    );
  };
  const marks: Meaning[] =
    shown.length > 1
      ? [
          ["bar-selected", `Number of places in ${selected.title}, which is selected`],
          ["bar-other", "In the others"],
        ]
      : [["bar-other", "Number of places"]];
  const notes = [
    grid.ranks?.includes(0) && "“Unlisted” counts places that were not on the list of whoever got them.",
    `“${bands.at(-1)}” counts those who get none.`,
    !areAlike &&
      shown.length < solutions.length &&
      `${shown.length} of ${grouped(solutions.length)} solutions are in view, around the selected one.`,
  ];
  return (
    <div style={{ "--columns": shown.length }}>
      <h3>
        {capitalised(grid.title)} <small>({grouped(grid.names.length)})</small>
      </h3>
      <Matrix
        label={`Choices of ${grid.title}`}
        rowsTitle="Choice"
        columnsTitle="Solution"
        rows={bands}
        columns={areAlike ? [`The same in ${answer.numbers(solutions)}`] : titlesOf(shown)}
        selected={shown.length > 1 ? shown.indexOf(selected) : -1}
        cell={bar}
      />
      <Key marks={marks} />
      <p class="aside">{notes.filter(Boolean).join(" ")}</p>
    </div>
  );
}
