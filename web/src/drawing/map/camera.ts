// Moving about in the map, by wheel, pinch, drag, double click and keys.

import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { MOST_ZOOM } from "./framing";
import type { Point, Size } from "./geometry";
import { wheelGuard } from "./wheel";

export const ZOOM_STEP = 1.6;
const KEY_STEP = 60;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOMS: Record<string, number> = {
  "+": ZOOM_STEP,
  "=": ZOOM_STEP,
  "-": 1 / ZOOM_STEP,
  _: 1 / ZOOM_STEP,
};

export interface Camera {
  /** The view that the picture is drawn for. */
  settled: ZoomTransform;
  /** How far a gesture has moved on from it. Until that ends, the drawn picture is only shifted and scaled. */
  drift: ZoomTransform;
  show: (view: ZoomTransform) => void;
  zoomBy: (factor: number) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

export function useCamera(
  picture: RefObject<HTMLDivElement | null>,
  size: Size,
  first: () => ZoomTransform,
): Camera {
  const [views, setViews] = useState(() => ({ settled: first(), drift: zoomIdentity }));
  const behaviour = useMemo(() => {
    const [width, height] = size;
    const moved = ({ transform }: D3ZoomEvent<HTMLDivElement, unknown>, hasEnded: boolean) =>
      setViews(({ settled }) => {
        const drift = zoomIdentity
          .translate(transform.x, transform.y)
          .scale(transform.k / settled.k)
          .translate(-settled.x, -settled.y);
        // The picture is drawn for one more of its sizes all round, and its lines thicken with the scale.
        const [x, y] = drift.invert([width / 2, height / 2]);
        const isFar =
          Math.abs(Math.log2(drift.k)) > 1 ||
          Math.abs(x / width - 0.5) > 0.5 ||
          Math.abs(y / height - 0.5) > 0.5;
        return hasEnded || isFar ? { settled: transform, drift: zoomIdentity } : { settled, drift };
      });
    return zoom<HTMLDivElement, unknown>()
      .extent([[0, 0], size])
      .scaleExtent([1, MOST_ZOOM])
      .translateExtent([
        [-width / 2, -height / 2],
        [1.5 * width, 1.5 * height],
      ])
      .duration(0)
      .clickDistance(4)
      .on("zoom", (event) => moved(event, false))
      .on("end", (event) => moved(event, true));
  }, [size]);

  useLayoutEffect(() => {
    const element = picture.current;
    if (!element) return;
    const listening = new AbortController();
    const [plain, admits] = [behaviour.filter(), wheelGuard(element, listening.signal)];
    behaviour.filter((event) => plain.call(element, event, undefined) && admits(event));
    const target = select(element).call(behaviour);
    return () => {
      listening.abort();
      target.on(".zoom", null);
    };
  }, [picture, behaviour]);

  const target = () => select(picture.current as HTMLDivElement);
  const show = (view: ZoomTransform) => behaviour.transform(target(), view);
  const zoomBy = (factor: number) => behaviour.scaleBy(target(), factor);
  const onKeyDown = (event: KeyboardEvent) => {
    const [arrow, factor, step] = [ARROWS[event.key], ZOOMS[event.key], KEY_STEP / views.settled.k];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) behaviour.translateBy(target(), arrow[0] * step, arrow[1] * step);
    else if (factor) zoomBy(factor);
    else if (event.key === "0") show(zoomIdentity);
    else return;
    event.preventDefault();
  };
  return { ...views, show, zoomBy, onKeyDown };
}
