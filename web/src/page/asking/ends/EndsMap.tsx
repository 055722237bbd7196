// The network, to pick its ends on.

import { pointer } from "d3-selection";
import { zoomIdentity } from "d3-zoom";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useCamera, ZOOM_STEP } from "../../../drawing/map/camera";
import { clamp, isWithin, type Point, type Size } from "../../../drawing/map/geometry";
import { useContent, useIndex } from "../../controls/names";
import { useDesk } from "../../desk";
import { wordsFor } from "../../words/options";
import { ENDS, type End, missingEnds } from "../unfinished";
import { EndCard } from "./EndCard";
import { paint } from "./painting";
import { junctionText, nodesAt, withEnd } from "./picking";
import { fitted, nearest, type Shape } from "./shape";

/** How far from a junction a click or a tap may fall, in pixels. */
const REACH = 28;
const COLOURS = { source: "--accent", sink: "--cut" };

export function EndsMap({ shape }: { shape: Shape }): JSX.Element {
  const { work, read, catalogue, edit } = useDesk();
  const [content, index] = [useContent(), useIndex(0)];
  const [frame, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const size = useSize(frame);
  const camera = useCamera(frame, size, () => zoomIdentity);
  const { settled: view, drift } = camera;
  const points = useMemo(() => fitted(shape, size), [shape, size]);
  const [[hovered, setHovered], [chosen, setChosen]] = [useState(-1), useState(-1)];
  const [isByKeys, setByKeys] = useState(false);
  const marks = useMemo(
    () =>
      ENDS.map((end) => ({
        nodes: nodesAt(work, content, end),
        word: wordsFor(end, "cut").label,
        colour: COLOURS[end],
      })),
    [work, content],
  );
  const marked = useMemo(() => JSON.stringify(marks), [marks]);
  const [due] = missingEnds(work, read);

  useLayoutEffect(() => {
    const name = (node: number): string => content?.network?.labels[node] || index.name(node);
    const repaint = (): void =>
      void (canvas.current && paint(canvas.current, { size, view, points, ends: shape.ends, name, marks }));
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    repaint();
    scheme.addEventListener("change", repaint);
    return () => scheme.removeEventListener("change", repaint);
  }, [points, view, marked]);
  useLayoutEffect(() => {
    setChosen(-1);
    camera.show(zoomIdentity);
  }, [points]);

  const nodeAt = (point: Point, reach = REACH): number => nearest(points, view.invert(point), reach / view.k);
  const set = (node: number, end: End | null, keepsOthers: boolean): void => {
    edit((now) => withEnd(catalogue, now, content, index.name(node), end, keepsOthers));
    close();
  };
  const close = (): void => {
    setChosen(-1);
    frame.current?.focus({ preventScroll: true });
  };
  const isEnd = (node: number): boolean => marks.some(({ nodes }) => nodes.includes(node));
  const choose = (node: number): void =>
    node >= 0 && due && !isEnd(node) ? set(node, due, false) : setChosen(node);
  const middle = (): number => nodeAt([size[0] / 2, size[1] / 2], Infinity);
  const onKeyDown = (event: KeyboardEvent): void => {
    setByKeys(true);
    if (event.key === "Escape") setChosen(-1);
    else if (event.key !== "Enter") camera.onKeyDown(event);
    else {
      // The card takes the focus, and must not take this key too.
      event.preventDefault();
      choose(middle());
    }
  };
  const aimed = useMemo(() => (isByKeys ? middle() : -1), [isByKeys, view, points]);
  const pointed = [chosen, aimed, hovered].find((node) => node >= 0) ?? -1;
  const place = points[pointed] && drift.apply(view.apply(points[pointed]));
  const zoom = (text: string, label: string, act: () => void): JSX.Element => (
    <button type="button" aria-label={label} title={label} onClick={act}>
      {text}
    </button>
  );

  return (
    <div class="ends-map">
      <div class="ends-head">
        <p role="status">
          {due
            ? `Pick a junction to set “${wordsFor(due, "cut").label}”.`
            : "Pick a junction to change an end."}
        </p>
        {zoom("+", "Zoom in", () => camera.zoomBy(ZOOM_STEP))}
        {zoom("−", "Zoom out", () => camera.zoomBy(1 / ZOOM_STEP))}
        {zoom("Fit", "Fit everything", () => camera.show(zoomIdentity))}
      </div>
      <div
        ref={frame}
        class={hovered < 0 ? "ends-picture" : "ends-picture pointing"}
        style={{ height: `${size[1]}px` }}
        role="application"
        tabindex={0}
        aria-label="The network. Arrow keys move it, + and − zoom, and Enter picks the junction in the middle."
        onClick={(event) => event.detail < 2 && choose(nodeAt(pointer(event, frame.current)))}
        onKeyDown={onKeyDown}
        onBlur={() => setByKeys(false)}
        onPointerLeave={() => setHovered(-1)}
        onPointerMove={(event) => {
          setByKeys(false);
          setHovered(event.buttons === 0 ? nodeAt(pointer(event, frame.current)) : -1);
        }}
      >
        <div style={{ transform: `translate(${drift.x}px, ${drift.y}px) scale(${drift.k})` }}>
          <canvas ref={canvas} />
        </div>
        {place && isWithin(place, size) && (
          <span
            class={place[0] > size[0] / 2 ? "ends-ring east" : "ends-ring"}
            style={{ left: `${place[0]}px`, top: `${place[1]}px` }}
          >
            <bdi role="status">{junctionText(index, pointed)}</bdi>
          </span>
        )}
      </div>
      {chosen >= 0 && (
        <EndCard
          key={chosen}
          name={junctionText(index, chosen)}
          isEnd={isEnd(chosen)}
          set={(end, keepsOthers) => set(chosen, end, keepsOthers)}
          close={close}
        />
      )}
      {!shape.isMap && <p class="aside">Your data has no coordinates, so this is only a sketch.</p>}
    </div>
  );
}

/** It leaves some of the screen for a finger to scroll the page by. */
function useSize(frame: { current: HTMLElement | null }): Size {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth((known) => frame.current?.clientWidth || known);
    const observer = new ResizeObserver(measure);
    measure();
    if (frame.current?.previousElementSibling) observer.observe(frame.current.previousElementSibling);
    return () => observer.disconnect();
  }, [frame]);
  return useMemo(() => [width, Math.round(clamp(Math.min(width, 0.52 * innerHeight), 260, 560))], [width]);
}
