// Where the cuts lie: on the network itself, or between the regions into which they divide it.

import { useContext, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { type Row, sorted } from "../sheets/sheet";
import { wholeSheets } from "../sheets/whole";
import type { Change, View } from "../view";
import { Choice } from "../views/controls";
import { OnPaper } from "../views/Nearby";
import { Cuts } from "./cuts";
import type { Graph, Network } from "./data";
import { NetworkMap } from "./map/NetworkMap";
import { Regions } from "./regions/Regions";
import type { Actions, ViewProps } from "./view";
import "./drawing.css";
import "./map/map.css";
import "./regions/regions.css";

const PAPER_WIDTH = 700;
/** A layout with more edges than this is a heap, so the regions come first. */
const MOST_LAID_OUT_EDGES = 400;

interface Props extends Actions, Pick<ViewProps, "focus"> {
  answer: Answer;
  selected: Solution;
  view: View;
  change: Change;
}

export function Drawing(props: Props) {
  const [{ network }, isStill] = [props.answer.data, useContext(OnPaper)];
  return network && <Pictures {...props} network={network} isStill={isStill} />;
}

function Pictures({
  answer,
  network,
  selected,
  view,
  change,
  focus,
  ...rest
}: Props & { network: Network; isStill: boolean }) {
  const frame = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(rest.isStill ? PAPER_WIDTH : 0);
  // The request to see a member that a choice of picture has overtaken.
  const [overtaken, setOvertaken] = useState<Props["focus"]>(null);
  const wanted = rest.isStill || focus === overtaken ? null : focus;
  const { graph } = network;
  const drawn = useMemo(() => drawnMembers(graph), [graph]);
  const isMap = graph?.nodes.some((node) => node.at) ?? false;
  const isReadable = isMap || (graph?.edges.length ?? 0) <= MOST_LAID_OUT_EDGES;
  const wantsGraph = view.picture ? view.picture === "network" : isReadable;
  const showsGraph = graph && wantsGraph && (!wanted || drawn.has(wanted.member));
  const isAlone = rest.isStill && Boolean(showsGraph);
  const cuts = useMemo(
    () => new Cuts(answer, network, selected, isAlone),
    [answer, network, selected, isAlone],
  );
  const rows = useMemo(() => rowsOf(answer, selected, view), [answer, selected, view.sort, view.falling]);

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element || rest.isStill) return;
    // A drawing that is hidden, as it is in print, keeps its view.
    const measure = () => setWidth((known) => element.clientWidth || known);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, [rest.isStill]);

  const shared = { ...rest, cuts, width, focus: wanted };
  const choose = (picture: View["picture"]) => () => {
    change({ picture });
    setOvertaken(focus);
    rest.onFocus(null);
  };
  const kinds = ["drawing", rest.isStill && "still", network.removesNodes && "of-vertices"];
  return (
    <section class={kinds.filter(Boolean).join(" ")} ref={frame}>
      <div class="drawing-head">
        <h2>{answer.solutions.length > 1 && !isAlone ? "Where the cuts lie" : "Where the cut lies"}</h2>
        {graph && !rest.isStill && (
          <span class="choices">
            <Choice isOn={Boolean(showsGraph)} choose={choose("network")}>
              {isMap ? "Map" : "Network"}
            </Choice>
            <Choice isOn={!showsGraph} choose={choose("regions")}>
              Regions
            </Choice>
          </span>
        )}
      </div>
      {width > 0 &&
        (showsGraph ? (
          <NetworkMap {...shared} graph={graph} drawn={drawn} rows={rows} />
        ) : (
          <Regions {...shared} />
        ))}
    </section>
  );
}

/** Where each member of a cut stands in its table, as that is sorted. */
function rowsOf(answer: Answer, cut: Solution, { sort, falling }: View): Map<number | undefined, number> {
  const sheets = wholeSheets(answer, cut, undefined, true);
  const rows = sheets.flatMap((sheet) => sorted(sheet, { title: sort, isFalling: falling }) as Row[]);
  return new Map(rows.map(({ member }, row) => [member, row]));
}

function drawnMembers(graph: Graph | null): Set<number> {
  const parts = graph ? [...graph.nodes, ...graph.edges] : [];
  return new Set(parts.flatMap((part) => part.member ?? []));
}
