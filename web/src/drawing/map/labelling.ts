// Where a label may stand, so that nobody takes it for that of another edge or vertex of a cut.

import { Course, clamp, distance, type Point, plus, type Size } from "./geometry";
import { isLine } from "./plan";
import type { Room } from "./room";
import type { Scene, Shape } from "./scene";

/** The free space around a label, to any cut but its own. */
const CLEARANCE = 4;
/** Without a leader, a label is at most so far from what it names, and so much farther from anything else. */
const [BESIDE, PLAINLY] = [12, 9];
/** Of a leader, so much must be in plain sight. */
const SHORTEST_LEADER = 12;
/** After so many of its points, a leader must have left the other cuts behind. */
const OUTSET = 4;
/** Nothing farther than this from where a label points can matter to it. */
const REACH = 350;
/** The places along an edge that a label may stand on or point to, the best first. */
const SHARES = [0.5, 0.38, 0.62, 0.26, 0.74];

/** From the point that a label belongs to, to its rim. */
export function leaderOf(anchor: Point, [x, y]: Point, [width, height]: Size): Course {
  const inset = Math.max(width / 2 - 7, 0);
  const inner: Point = [clamp(anchor[0], x - inset, x + inset), y];
  const share = height / 2 / Math.max(distance(inner, anchor), height / 2);
  return new Course([anchor, plus(inner, plus(anchor, inner, -1), share)]);
}

/** One shape, among the parts of cuts that it could be mistaken for. */
export class Labelling {
  private readonly rivals: Course[];
  /** Its point that is clearest of those. */
  readonly anchor: Point;

  constructor(
    private readonly shape: Shape,
    { inCuts, cuts }: Scene,
    private readonly room: Room,
  ) {
    const middle = shape.course.along(0.5).place;
    const isCuttable = isLine(shape.part) !== cuts.network.removesNodes;
    const isRival = (other: Shape) =>
      other !== shape && other.course.distanceTo(middle) < REACH + shape.course.length / 4;
    this.rivals = (isCuttable ? inCuts.filter(isRival) : []).map(({ course }) => course);
    const clearance = (place: Point) => Math.min(this.gapAround(place, [0, 0]), BESIDE);
    this.anchor = this.places.reduce((best, place) => (clearance(place) > clearance(best) ? place : best));
  }

  private get places(): Point[] {
    return SHARES.map((share) => this.shape.course.along(share).place);
  }

  /** From a label to the nearest rival. */
  gapAround(centre: Point, size: Size): number {
    return this.rivals.reduce((least, rival) => Math.min(least, rival.gapTo(centre, size)), Infinity);
  }

  /** A free place on the edge itself, if that is long enough to be seen on both sides of the label. */
  placeOn(size: Size): Point | undefined {
    const isFree = (place: Point) =>
      this.room.cost(place, size) < Infinity && this.gapAround(place, size) >= CLEARANCE;
    return this.shape.course.length > size[0] + 24 ? this.places.find(isFree) : undefined;
  }

  /** Takes the best place around an anchor, at which there is a mark of its `own` size, and room for its leader. */
  placeBeside(anchor: Point, own: Size, size: Size, gaps: number[]) {
    const isPlain = (centre: Point) => {
      const gap = this.shape.course.gapTo(centre, size);
      return gap <= BESIDE + own[1] / 2 && this.gapAround(centre, size) >= gap + PLAINLY;
    };
    const inSight = (centre: Point) => {
      const isOutside = ([x, y]: Point) =>
        Math.abs(x - anchor[0]) > own[0] / 2 + 4 || Math.abs(y - anchor[1]) > own[1] / 2 + 4;
      return new Course(leaderOf(anchor, centre, size).samples(2).filter(isOutside));
    };
    const canLead = (centre: Point) => {
      const leader = inSight(centre);
      const isOpen = leader.points.every((point) => !this.room.isWritten(point));
      const isClear = () =>
        leader.points.slice(OUTSET).every((point) => this.gapAround(point, [0, 0]) >= CLEARANCE);
      return (
        isOpen && leader.length >= SHORTEST_LEADER && this.gapAround(centre, size) >= CLEARANCE && isClear()
      );
    };
    const place = this.room.bestBeside(anchor, own, size, gaps, (centre, gap) =>
      gap === gaps[0] ? isPlain(centre) : canLead(centre),
    );
    if (!place) return undefined;
    const hasLeader = place.gap !== gaps[0];
    if (hasLeader) this.room.takeAlong(inSight(place.centre), 3);
    return { centre: place.centre, hasLeader };
  }
}
