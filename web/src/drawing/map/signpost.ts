import type { End } from "../data";
import { shortened, widthOf } from "../lettering";
import { NARROW } from "../view";
import { mean, type Point, plus, type Size } from "./geometry";
import type { Room } from "./room";
import type { Scene } from "./scene";
import type { Tag } from "./tag";

/** Says at the frame where the source or the sink lies. */
export function signpost(end: End, { plan, view, size: picture }: Scene, room: Room): Tag | undefined {
  const [spot, another] = plan.spots.filter(({ data }) => data.terminal === end);
  if (!spot) return undefined;
  const middle = mean([[0, 0], picture]);
  const way = plus(view.apply(spot.points[0]), middle, -1);
  const arrow = "→↘↓↙←↖↑↗".at(Math.round(Math.atan2(way[1], way[0]) / (Math.PI / 4)));
  const title = `${arrow} ${end === "source" ? "Source" : "Sink"}`;
  const text =
    picture[0] < NARROW ? title : `${title}: ${shortened(spot.data.name)}${another ? " and more" : ""}`;
  const size: Size = [widthOf(text, true) + 14, 22];
  const reach = (axis: 0 | 1) => (picture[axis] - size[axis] - 12) / Math.abs(2 * way[axis]);
  const atFrame = plus(middle, way, Math.min(reach(0), reach(1)));
  // It slides along the frame, out of the way of the cuts.
  const slide: Point = reach(0) < reach(1) ? [0, 28] : [size[0] / 2, 0];
  const places = [0, 1, -1, 2, -2, 3, -3].map((steps) => plus(atFrame, slide, steps));
  const costs = places.map((place) => room.cost(place, size));
  const centre = places[costs.indexOf(Math.min(...costs))] ?? atFrame;
  return { kind: "signpost", style: end, text, anchor: centre, centre, size, part: spot };
}
