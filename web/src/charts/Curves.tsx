// The best value against the number of solutions, and overlap against capacity.

import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import type { Curve as CurveData, TradeOff as TradeOffData } from "../data";
import type { Answer } from "../model/answer";
import { capitalised, counted, grouped } from "../text";
import { Box } from "../views/Box";
import { OnPaper } from "../views/Nearby";
import { Table } from "../views/Table";
import { Plot, type Point } from "./Plot";
import { Chart, Key, type Meaning } from "./parts";

const isFlat = (points: Point[]): boolean => points.every(({ y }) => y === points[0]?.y);

export function Curve({ answer, curve }: { answer: Answer; curve: CurveData }): JSX.Element | null {
  const [{ noun }, { name, meanName, asked }] = [answer, curve];
  // On screen the footer defines the measure.
  const measure = useContext(OnPaper) ? answer.data.words.measure : null;
  const points = curve.points
    .filter(([, , divisor]) => divisor > 0)
    .map(([k, total, divisor]) => ({ x: k, y: Number(total) / divisor, isAsked: k === asked }));
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) return null;
  const marks: Meaning[] = [["dot", `The best that so many ${noun}s can do`]];
  if (points.some(({ isAsked }) => isAsked))
    marks.push(["dot asked", `The ${counted(asked, noun)} asked for`]);
  const about = `The best possible ${meanName}, had you asked for fewer or more ${noun}s. A ${noun} may be repeated here.`;
  return (
    <Chart title="What more options bring" about={`${about} ${measure ?? ""}`}>
      {isFlat(points) ? (
        <p>
          It is {first.y.toLocaleString("en", { maximumSignificantDigits: 15 })} all the way from{" "}
          {grouped(first.x)} to {counted(last.x, noun)}.
        </p>
      ) : (
        <>
          <Plot points={points} xTitle={`Number of ${noun}s`} yTitle={capitalised(meanName)} />
          <Key marks={marks} />
        </>
      )}
      <Exact
        titles={[`number of ${noun}s`, `best ${name}`]}
        rows={curve.points.map(([k, total]) => [String(k), total])}
      />
    </Chart>
  );
}

export function TradeOff({ tradeOff }: { tradeOff: TradeOffData }): JSX.Element {
  const { about, titles, corners } = tradeOff;
  const points = corners.map(([, percent, overlap]) => ({ x: Number(percent), y: Number(overlap) }));
  return (
    <Chart title="What each percent buys" about={isFlat(points) ? undefined : about}>
      {isFlat(points) ? (
        <p>
          More capacity buys nothing here: the least {titles[2]} stays at {grouped(corners[0]?.[2] ?? 0)}.
        </p>
      ) : (
        <>
          <Plot points={points} xTitle={`Capacity, as a ${titles[1]}`} yTitle={`Least ${titles[2]}`} />
          <Key marks={[["dot", `A corner: the least ${titles[2]} at that capacity`]]} />
        </>
      )}
      <Exact titles={titles} rows={corners} />
    </Chart>
  );
}

/** The figures behind a plot, which rounds them. */
function Exact({ titles, rows }: { titles: string[]; rows: string[][] }): JSX.Element {
  const name = "Exact figures";
  const sheet = {
    name,
    heads: titles.map((title, at) => ({ title: capitalised(title), isNumeric: at > 0 })),
    rows: rows.map((row) => ({ cells: () => row.map(grouped) })),
  };
  if (useContext(OnPaper)) return <Table sheet={sheet} heading={name} />;
  return (
    <details>
      <summary>{name}</summary>
      <Box label={name}>
        <Table sheet={sheet} />
      </Box>
    </details>
  );
}
