// The plan as one view shows it, in the picture's pixels.

import type { ZoomTransform } from "d3-zoom";
import type { Cuts, Side, Status } from "../cuts";
import {
  type Bounds,
  Course,
  clamp,
  distance,
  isWithin,
  type Point,
  plus,
  reaches,
  type Size,
} from "./geometry";
import type { Line, Part, Plan, Spot } from "./plan";

/** With more nodes than this in view, only the terminals and the ends of the selected cut are named. */
const MOST_NAMED_NODES = 70;
/** Between parallel edges: enough for a badge on each, or just enough to tell them apart. */
const LANE_WIDTHS = { wide: 24, narrow: 7 };
const BOW = [0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92];

export interface Shape<P extends Part = Part> {
  part: P;
  course: Course;
  isInView: boolean;
  status: Status | undefined;
  /** An edge from one side to the other has none. */
  side: Side | undefined;
}

export class Scene {
  readonly size: Size;
  /** These reach beyond the picture, so that a drag has something to bring in. */
  readonly spots: Shape<Spot>[];
  readonly lines: Shape<Line>[];
  readonly spotsInView: Shape<Spot>[];
  readonly linesInView: Shape<Line>[];
  readonly inView: Shape[];
  /** Those of them that some cut holds. */
  readonly inCuts: Shape[];
  readonly isRoomy: boolean;
  /** Of a node. */
  readonly radius: number;

  constructor(
    readonly plan: Plan,
    readonly view: ZoomTransform,
    readonly cuts: Cuts,
  ) {
    this.size = plan.size;
    this.spots = plan.spots.flatMap((part) => {
      const centre = view.apply(part.points[0]);
      if (!reaches({ centre, size: [0, 0] }, this.size, 1)) return [];
      const [status, side] = [cuts.status(part.data.member), cuts.side(part.data.region)];
      return { part, course: new Course([centre]), isInView: isWithin(centre, this.size), status, side };
    });
    this.spotsInView = this.spots.filter((spot) => spot.isInView);
    this.isRoomy = this.spotsInView.length <= MOST_NAMED_NODES;
    this.radius = clamp(Math.sqrt((this.size[0] * this.size[1]) / this.spotsInView.length) / 15, 1.6, 6);

    this.lines = plan.lines.flatMap((part) => {
      const [width, height] = part.bounds.size;
      const bounds: Bounds = {
        centre: view.apply(part.bounds.centre),
        size: [view.k * width, view.k * height],
      };
      if (!reaches(bounds, this.size, 1)) return [];
      const [from, to] = part.ends.map((end) => cuts.side(end.data.region));
      const [status, side] = [cuts.status(part.data.member), sideBetween(from, to)];
      return { part, course: this.courseOf(part), isInView: reaches(bounds, this.size), status, side };
    });
    this.linesInView = this.lines.filter((line) => line.isInView);
    this.inView = [...this.spotsInView, ...this.linesInView];
    this.inCuts = this.inView.filter((shape) => shape.status);
  }

  /** Parallel edges bow apart. The halves of a two-way street do so only when there is room. */
  private courseOf({ points, twins, lane, isHalf }: Line): Course {
    const course = new Course(points.map((point) => this.view.apply(point)));
    if (lane === 0 || (isHalf && !this.isRoomy)) return course;
    const isCut = twins.slice(0, 50).some((twin) => twin.data.member !== undefined);
    const room = course.length * Math.min(0.3, 0.9 / twins.length);
    const width = Math.min(room, (this.isRoomy && !isHalf) || isCut ? LANE_WIDTHS.wide : LANE_WIDTHS.narrow);
    const end = course.points.at(-1) ?? course.start;
    const [dx, dy] = new Course([course.start, end]).along(0).heading;
    const bends = course.points.slice(1, -1);
    const inner =
      bends.length > 0
        ? bends.map((bend) => plus(bend, [-dy, dx], (lane * width) / 2))
        : BOW.map((share) =>
            plus(course.along(share).place, [-dy, dx], lane * width * 4 * share * (1 - share)),
          );
    return new Course([course.start, ...inner, end]);
  }

  /** What a click at a point means. Nodes win over the edges that end in them, and cuts over the rest. */
  nearest(point: Point, reach: number): Part | undefined {
    let [best, least]: [Part | undefined, number] = [undefined, Infinity];
    for (const { part, course, status } of this.inView) {
      if (distance(course.start, point) > course.length + reach) continue;
      const gap = course.distanceTo(point);
      const isOnNode = course.points.length === 1 && gap <= ("terminal" in part.data ? 11 : this.radius + 1);
      const cost = gap - (isOnNode ? this.radius + 6 : 0) - (status ? reach / (this.isRoomy ? 4 : 2) : 0);
      if (gap <= reach && cost < least) [best, least] = [part, cost];
    }
    return best;
  }
}

function sideBetween(from: Side | undefined, to: Side | undefined): Side | undefined {
  if (from === "removed") return to === "reached" ? to : "lost";
  return to === "removed" || to === from ? from : undefined;
}
