// The charts that an answer has something to say in.

import "./charts.css";
import "./heat.css";
import "./plot.css";
import type { JSX } from "preact";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { PrintButton } from "../views/Paper";
import { Curve, TradeOff } from "./Curves";
import { Distances } from "./Distances";
import { Ranks } from "./Ranks";

export interface ChartsProps {
  answer: Answer;
  /** Absent with `--summary`. */
  selected: Solution | undefined;
  onCompare: (one: Solution, other: Solution) => void;
}

export function Charts(props: ChartsProps): JSX.Element {
  const { answer, selected, onCompare } = props;
  const { curve, tradeOff } = answer.data;
  return (
    <div class="charts">
      {selected && <Ranks answer={answer} selected={selected} />}
      {selected && answer.solutions.length > 1 && (
        <Distances answer={answer} selected={selected} onCompare={onCompare} />
      )}
      {curve && <Curve answer={answer} curve={curve} />}
      {tradeOff && <TradeOff tradeOff={tradeOff} />}
      <PrintButton label="Print these charts" content={<Charts {...props} />} />
    </div>
  );
}
