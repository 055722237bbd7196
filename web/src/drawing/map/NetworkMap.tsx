// The network node by node, on its coordinates or laid out, to zoom into and pick from.

import { pointer } from "d3-selection";
import { zoomIdentity } from "d3-zoom";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Graph, GraphPart } from "../data";
import { NARROW, type ViewProps } from "../view";
import { useCamera, ZOOM_STEP } from "./camera";
import { caption } from "./caption";
import { closeUp, fitting, opening, selectedParts, showingCut } from "./framing";
import { clamp, type Point } from "./geometry";
import { StrokeLayer, TagLayer } from "./Layers";
import { MapKey } from "./MapKey";
import { PartCard, titleOf } from "./PartCard";
import { placesOf } from "./places";
import { type Part, Plan } from "./plan";
import { Scene } from "./scene";
import { strokesOf } from "./strokes";
import type { Tag } from "./tag";
import { tagsOf } from "./tags";

/** How far from an edge a click or a tap may fall, in pixels. */
const REACH = { mouse: 12, finger: 22 };

interface Props extends ViewProps {
  graph: Graph;
  /** The members that the graph has. */
  drawn: Set<number>;
  /** Each member of the selected cut with its row in the table, from 0. */
  rows: Map<number | undefined, number>;
}

export function NetworkMap({ graph, drawn, rows, cuts, width, focus, isStill, ...actions }: Props) {
  const picture = useRef<HTMLDivElement>(null);
  const places = useMemo(() => placesOf(graph), [graph]);
  const plan = useMemo(
    () => new Plan(graph, places, [width, heightFor(width, isStill)]),
    [graph, places, width, isStill],
  );
  const [pickedData, setPickedData] = useState<GraphPart>();
  const picked = useMemo(() => plan.having((data) => data === pickedData)[0], [plan, pickedData]);
  const camera = useCamera(picture, plan.size, () => opening(plan, cuts, isStill));
  const scene = useMemo(() => new Scene(plan, camera.settled, cuts), [plan, camera.settled, cuts]);
  const [strokes, tags] = useMemo(
    () => [strokesOf(scene, picked), tagsOf(scene, picked)] as const,
    [scene, picked],
  );
  const [hovered, setHovered] = useState<Part>();
  const [visits, setVisits] = useState(0);

  const pick = (part: Part | undefined) => {
    setPickedData(part?.data);
    actions.onFocus(part?.data.member ?? null);
  };
  const visit = (part: Part | undefined) => {
    pick(part);
    if (part) camera.show(closeUp(plan, part));
    setVisits(visits + 1);
  };

  // Each of these answers one change alone: of the selected cut, of the picture's size, and of the request.
  useLayoutEffect(() => {
    if (!picked || cuts.status(picked.data.member) !== "cut") pick(undefined);
    camera.show(showingCut(plan, cuts, camera.settled));
  }, [cuts]);
  useLayoutEffect(() => camera.show(picked ? closeUp(plan, picked) : opening(plan, cuts, isStill)), [plan]);
  useLayoutEffect(() => {
    if (!focus) return;
    visit(plan.having(({ member }) => member === focus.member)[0]);
    picture.current?.focus({ preventScroll: true });
  }, [focus]);
  // By now the card is there too, and must not cover the picture.
  useLayoutEffect(() => {
    if (visits > 0) picture.current?.parentElement?.scrollIntoView({ block: "nearest" });
  }, [visits]);

  const under = (event: MouseEvent): Pick<Tag, "selects"> & { part?: Part | undefined; kind?: string } => {
    const point = pointer(event, picture.current);
    const reach = matchMedia("(pointer: coarse)").matches ? REACH.finger : REACH.mouse;
    const tag = tags.findLast((own) => own.angle === undefined && covers(own, point));
    return tag ?? { part: scene.nearest(point, reach) };
  };
  const onClick = (event: MouseEvent) => {
    const { part, selects, kind } = under(event);
    if (selects) actions.onSelect(selects);
    else if (kind === "signpost") visit(part);
    else pick(part);
  };
  const ofCut = useMemo(() => {
    const row = (part: Part) => rows.get(part.data.member) ?? 0;
    return selectedParts(plan, cuts).sort((a, b) => row(a) - row(b));
  }, [plan, cuts, rows]);
  const next = picked ? ofCut.indexOf(picked) + 1 : 0;
  const control = (text: string, act: () => void, label?: string) => (
    <button type="button" aria-label={label} title={label} onClick={act}>
      {text}
    </button>
  );

  return (
    <>
      <div class="drawing-head">
        <p class="drawing-caption">{caption(graph, plan, cuts, drawn)}</p>
        {!isStill && (
          <div class="drawing-controls">
            {control("+", () => camera.zoomBy(ZOOM_STEP), "Zoom in")}
            {control("−", () => camera.zoomBy(1 / ZOOM_STEP), "Zoom out")}
            {control("Fit everything", () => camera.show(zoomIdentity))}
            {ofCut.length > 0 && control("Fit the selected cut", () => camera.show(fitting(plan, ofCut)))}
            {ofCut.length > 0 &&
              control(
                `${next < ofCut.length ? "Next" : "First"} ${cuts.noun} of ${cuts.selected.title}`,
                () => visit(ofCut[next % ofCut.length]),
              )}
          </div>
        )}
      </div>
      <div class="drawing-frame">
        <div
          ref={picture}
          class={hovered ? "drawing-map pointing" : "drawing-map"}
          style={{ "--dot": `${2 * scene.radius}px` }}
          role="application"
          tabindex={0}
          title={hovered && titleOf(hovered, cuts)}
          aria-label="The network with its cuts. Arrow keys move it, + and − zoom, and 0 shows it all."
          onClick={onClick}
          onKeyDown={(event) => (event.key === "Escape" ? pick(undefined) : camera.onKeyDown(event))}
          onPointerMove={(event) => event.buttons === 0 && setHovered(under(event).part)}
        >
          <StrokeLayer strokes={strokes} size={plan.size} drift={camera.drift} />
          <TagLayer tags={tags} size={plan.size} drift={camera.drift} />
        </div>
        {picked && (
          <PartCard
            {...actions}
            part={picked}
            row={rows.get(picked.data.member)}
            cuts={cuts}
            corner={
              width < 1.5 * NARROW
                ? undefined
                : cornerAwayFrom(camera.settled.apply(picked.points[0] ?? [0, 0]), plan)
            }
            onClose={() => pick(undefined)}
          />
        )}
      </div>
      <MapKey cuts={cuts} strokes={strokes} tags={tags} />
    </>
  );
}

/** It leaves some of the screen for a finger to scroll the page by. */
function heightFor(width: number, isStill: boolean): number {
  return isStill ? 520 : Math.round(clamp(Math.min(1.25 * width, 0.66 * window.innerHeight), 260, 620));
}

function covers({ centre, size }: Tag, [x, y]: Point): boolean {
  return Math.abs(x - centre[0]) <= size[0] / 2 && Math.abs(y - centre[1]) <= size[1] / 2;
}

function cornerAwayFrom([x]: Point, { size }: Plan): string {
  return x < 0.3 * size[0] ? "right" : "left";
}
