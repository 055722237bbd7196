// Where the cuts lie: on the network itself, or between the regions into which they divide it.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { Choice } from "../views/controls";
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

interface Props extends Actions, Pick<ViewProps, "focus" | "isStill"> {
  answer: Answer;
  selected: Solution;
}

export function Drawing(props: Props) {
  const { network } = props.answer.data;
  return network && <Pictures {...props} network={network} />;
}

function Pictures({ answer, network, selected, focus, ...rest }: Props & { network: Network }) {
  const cuts = useMemo(() => new Cuts(answer, network, selected), [answer, network, selected]);
  const frame = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(rest.isStill ? PAPER_WIDTH : 0);
  // The reader's choice of picture, and the request to see a member that it has overtaken.
  const [choice, setChoice] = useState<{ showsGraph: boolean; overtaken: Props["focus"] }>();
  const wanted = rest.isStill || focus === choice?.overtaken ? null : focus;
  const { graph } = network;
  const drawn = useMemo(() => drawnMembers(graph), [graph]);
  const isMap = graph?.nodes.some((node) => node.at) ?? false;
  const isReadable = isMap || (graph?.edges.length ?? 0) <= MOST_LAID_OUT_EDGES;
  const showsGraph = graph && (choice?.showsGraph ?? isReadable) && (!wanted || drawn.has(wanted.member));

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

  const view = { ...rest, cuts, width, focus: wanted };
  const choose = (value: boolean) => () => {
    setChoice({ showsGraph: value, overtaken: focus });
    rest.onFocus(null);
  };
  const kinds = ["drawing", rest.isStill && "still", network.removesNodes && "of-vertices"];
  return (
    <section class={kinds.filter(Boolean).join(" ")} ref={frame}>
      <div class="drawing-head">
        <h2>{answer.solutions.length > 1 ? "Where the cuts lie" : "Where the cut lies"}</h2>
        {graph && !rest.isStill && (
          <span class="choices">
            <Choice isOn={Boolean(showsGraph)} choose={choose(true)}>
              {isMap ? "Map" : "Network"}
            </Choice>
            <Choice isOn={!showsGraph} choose={choose(false)}>
              Regions
            </Choice>
          </span>
        )}
      </div>
      {width > 0 &&
        (showsGraph ? <NetworkMap {...view} graph={graph} drawn={drawn} /> : <Regions {...view} />)}
    </section>
  );
}

function drawnMembers(graph: Graph | null): Set<number> {
  const parts = graph ? [...graph.nodes, ...graph.edges] : [];
  return new Set(parts.flatMap((part) => part.member ?? []));
}
