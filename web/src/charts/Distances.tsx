// How far apart the solutions are: a table of numbers, and a picture too if they outgrow it.

import type { JSX } from "preact";
import { useContext, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Answer, around } from "../model/answer";
import type { Solution } from "../model/solution";
import { capitalised, counted, grouped } from "../text";
import { OnPaper } from "../views/Nearby";
import { HeatPicture, type HeatProps } from "./HeatPicture";
import { evenSample, Heat, MOST_IN_TABLE, type Square, shadesFor } from "./heat";
import { Chart, Key, Matrix, titlesOf } from "./parts";

interface Props {
  answer: Answer;
  selected: Solution;
  onCompare: (one: Solution, other: Solution) => void;
}

export function Distances({ answer, selected, onCompare }: Props): JSX.Element {
  const { solutions, noun, unit, grids, data } = answer;
  const [inView, isOnPaper] = [around(solutions, selected, MOST_IN_TABLE), useContext(OnPaper)];
  const table = useMemo(() => new Heat(answer, inView), [answer, inView[0]]);
  const picture = useMemo(
    () => (solutions.length > MOST_IN_TABLE ? new Heat(answer, evenSample(solutions)) : null),
    [answer],
  );
  const shades = useMemo(
    () => shadesFor([table.distances, picture?.distances ?? []].flat(2)),
    [table, picture],
  );
  const [grid] = grids;
  const verb = grid?.opposite ? "move" : "differ";
  const amount = (count: number): string =>
    grid ? `${grouped(count)} of ${grouped(grid.names.length)} ${unit}` : counted(count, ...data.nouns);
  const inWords = (count: number): string => `${amount(count)} ${verb}${count === 1 ? "s" : ""}`;
  const sentence = (which: string, count: number): string =>
    verb === "move"
      ? `Between ${which}, ${inWords(count)}.`
      : `${capitalised(which)} differ in ${amount(count)}.`;
  const title = `How far apart the ${noun}s are`;

  if (!picture && shades.marks.length === 1) {
    const [one, other] = table.pair([0, 1]);
    const which = solutions.length === 2 ? `${one.title} and ${other.title}` : "any two of them";
    return (
      <Chart title={title}>
        <div class="controls">
          {sentence(which, table.at([0, 1]) ?? 0)}
          <button type="button" onClick={() => onCompare(one, other)}>
            Compare {one.title} and {other.title}
          </button>
        </div>
      </Chart>
    );
  }
  const shared = { shades, inWords, sentence, onCompare, noun };
  const about = [
    grid
      ? `How many ${verb} from one ${noun} to another. Several changes for the same one count once.`
      : `How many ${unit} are in just one of two ${noun}s.`,
    data.periodNames.length > 0 && "A change of period counts as a move.",
    picture && `The table has ${inView.length} of ${grouped(solutions.length)}, around the selected one.`,
    !isOnPaper && "Choose a square, by pointer or by the arrow keys and Enter, to see what changes.",
  ];
  return (
    <Chart title={title} about={about.filter(Boolean).join(" ")}>
      <Key title={`How many ${verb} (${unit})`} marks={shades.marks} />
      <div class="heats">
        <HeatTable heat={table} selected={selected} {...shared} />
        {picture && <HeatPicture heat={picture} total={solutions.length} {...shared} />}
      </div>
    </Chart>
  );
}

function HeatTable(props: HeatProps & { selected: Solution }): JSX.Element {
  const { heat, shades, noun, selected } = props;
  const isOnPaper = useContext(OnPaper);
  // The whole table is one stop for the Tab key.
  const [stop, setStop] = useState<Square>([0, 1]);
  const stopButton = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (stopButton.current?.closest("table")?.matches(":focus-within")) stopButton.current.focus();
  }, [stop]);
  const move = (event: KeyboardEvent): void => {
    const next = heat.moved(stop, event.key);
    if (!next) return;
    event.preventDefault();
    setStop(next);
  };
  const cell = (...square: Square): JSX.Element => {
    const [distance, [one, other]] = [heat.at(square), heat.pair(square)];
    if (distance === undefined) return <span class="square">–</span>;
    const [look, isStop] = [`square ${shades.of(distance)}`, String(square) === String(stop)];
    if (isOnPaper) return <span class={look}>{grouped(distance)}</span>;
    return (
      <button
        type="button"
        class={look}
        ref={isStop ? stopButton : null}
        tabIndex={isStop ? 0 : -1}
        aria-label={`Compare ${one.title} and ${other.title}: ${props.inWords(distance)}`}
        onFocus={() => isStop || setStop(square)}
        onKeyDown={move}
        onClick={() => props.onCompare(one, other)}
      >
        {grouped(distance)}
      </button>
    );
  };
  return (
    <Matrix
      label="Distances"
      rowsTitle={`From ${noun}`}
      columnsTitle={`To ${noun}`}
      rows={titlesOf(heat.solutions)}
      columns={titlesOf(heat.solutions)}
      selected={heat.solutions.indexOf(selected)}
      cell={cell}
    />
  );
}
