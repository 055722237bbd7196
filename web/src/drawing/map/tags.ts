// The marks and words that keep their size at any zoom: as many as fit, the most telling first.

import type { Solution } from "../../model/solution";
import { numbersOf, type Status } from "../cuts";
import type { End } from "../data";
import { shortened, widthOf } from "../lettering";
import { NARROW } from "../view";
import { distance, mean, type Point, plus, type Size } from "./geometry";
import { isLine, type Part, type Spot } from "./plan";
import { Room } from "./room";
import type { Scene, Shape } from "./scene";
import { streetNames } from "./streets";

const MOST_BADGES = 120;
const MOST_NAMES = 70;
/** More terminals than this in view are drawn small, and not named. */
const MOST_LETTERED_TERMINALS = 16;
/** Past the first, a tag has a leader. */
const GAPS = [3, 16, 34, 56];
const ECHO = 45;
const SHARES = [0.5, 0.38, 0.62, 0.26, 0.74];
/** What it costs to cover a node, or a line. */
const COSTS = { node: 60, cut: 12, other: 4, plain: 1 };

export interface Tag {
  kind: "terminal" | "badge" | "name" | "signpost";
  /** More classes. */
  style: string;
  text: string;
  /** The point of the network that it moves with. */
  anchor: Point;
  centre: Point;
  size: Size;
  angle?: number;
  hasLeader?: boolean;
  /** What a click on it picks, or selects. */
  part?: Part;
  selects?: Solution | undefined;
}

export function tagsOf(scene: Scene, picked: Part | undefined): Tag[] {
  return new Tagger(scene, picked).all();
}

class Tagger {
  private readonly room: Room;
  private readonly tags: Tag[] = [];
  /** A part's terminal or badge, which its name goes beside. */
  private readonly marks = new Map<Part, Tag>();
  private readonly named = new Set<Part>();

  constructor(
    private readonly scene: Scene,
    private readonly picked: Part | undefined,
  ) {
    this.room = new Room(scene.size);
  }

  all(): Tag[] {
    const { scene, room } = this;
    const { spotsInView, linesInView, inView, isRoomy } = scene;
    const terminals = spotsInView.filter((spot) => spot.part.data.terminal);
    const areLettered = terminals.length <= MOST_LETTERED_TERMINALS;
    const [cut, others] = [this.having("cut"), this.having("other")];
    const picked = inView.filter((shape) => shape.part === this.picked);

    for (const { course, status } of isRoomy ? linesInView.slice(0, 500) : [...cut, ...others]) {
      room.takeAlong(course, status === "cut" ? 5 : 1, COSTS[status ?? "plain"]);
    }
    const dots = spotsInView.filter((spot) => isRoomy || spot.status === "cut");
    for (const spot of dots) room.take(spot.course.start, this.dot(spot), COSTS.node);
    for (const { course } of picked) room.takeAlong(course, 14);
    for (const spot of terminals) this.terminal(spot, areLettered);
    for (const end of ["source", "sink"] as const) {
      if (!terminals.some((spot) => spot.part.data.terminal === end)) this.signpost(end);
    }
    for (const shape of picked) this.badge(shape);
    for (const shape of [...picked, ...(areLettered ? terminals : [])]) this.name(shape, "strong", GAPS);
    for (const shape of cut) this.badge(shape);
    // What has been placed so far may cover a node if it must. The rest may not.
    for (const spot of dots) room.take(spot.course.start, this.dot(spot));
    this.minimum(inView.find((shape) => shape.part.data.isMinimum));
    for (const shape of scene.cuts.areNumbered ? others : []) this.badge(shape);
    for (const shape of cut.slice(0, MOST_NAMES)) this.name(shape, "strong of-cut", GAPS);

    const telling = cut.map(({ part }) => part).filter((part) => isRoomy || part.data.name === undefined);
    const cutEnds = new Set(telling.filter(isLine).flatMap((line) => line.ends));
    const ends = spotsInView.filter((spot) => cutEnds.has(spot.part));
    for (const spot of ends.length <= MOST_NAMES ? ends : []) this.name(spot, "strong");
    const streets = streetNames(scene, room, this.named);
    for (const spot of isRoomy ? spotsInView : []) this.name(spot, "");
    // The first are drawn last, and so on top.
    return [...this.tags, ...streets].reverse();
  }

  /** None, if they are too many to number. */
  private having(status: Status): Shape[] {
    const shapes = this.scene.inView.filter((shape) => shape.status === status);
    return shapes.length <= MOST_BADGES ? shapes : [];
  }

  /** The room that a node, or the middle of an edge, takes. */
  private dot({ part, status }: Shape): Size {
    const width = isLine(part) ? 6 : 2 * this.scene.radius + (status ? 8 : 0);
    return part === this.picked ? [24, 24] : [width, width];
  }

  private put(tag: Tag): Tag {
    this.room.take(tag.centre, tag.size);
    this.tags.push(tag);
    return tag;
  }

  private putBeside(own: Size, gaps: number[], tag: Omit<Tag, "centre">): Tag | undefined {
    const place = this.room.takeBeside(tag.anchor, own, tag.size, gaps);
    return (
      place && this.put({ ...tag, centre: place.centre, hasLeader: place.gap > 3 || tag.kind === "badge" })
    );
  }

  private terminal({ part, course }: Shape<Spot>, isLettered: boolean) {
    const style = part.data.terminal ?? "";
    const [text, width] = isLettered ? [style === "source" ? "S" : "T", 20] : ["", 9];
    const [anchor, size]: [Point, Size] = [course.start, [width, width]];
    this.marks.set(part, this.put({ kind: "terminal", style, text, anchor, centre: anchor, size, part }));
  }

  /** Says at the frame where the source or the sink lies. */
  private signpost(end: End) {
    const { plan, view, size: picture } = this.scene;
    const spot = plan.spots.find(({ data }) => data.terminal === end);
    if (!spot) return;
    const middle = mean([[0, 0], picture]);
    const way = plus(view.apply(spot.points[0]), middle, -1);
    const arrow = "→↘↓↙←↖↑↗".at(Math.round(Math.atan2(way[1], way[0]) / (Math.PI / 4)));
    const title = `${arrow} ${end === "source" ? "Source" : "Sink"}`;
    const text = picture[0] < NARROW ? title : `${title}: ${shortened(spot.data.name)}`;
    const size: Size = [widthOf(text, true) + 14, 22];
    const reach = (axis: 0 | 1) => (picture[axis] - size[axis] - 12) / Math.abs(2 * way[axis]);
    const atFrame = plus(middle, way, Math.min(reach(0), reach(1)));
    // It slides along the frame, out of the way of the cuts.
    const slide: Point = reach(0) < reach(1) ? [0, 28] : [size[0] / 2, 0];
    const places = [0, 1, -1, 2, -2, 3, -3].map((steps) => plus(atFrame, slide, steps));
    const costs = places.map((place) => this.room.cost(place, size));
    const centre = places[costs.indexOf(Math.min(...costs))] ?? atFrame;
    this.put({ kind: "signpost", style: end, text, anchor: centre, centre, size, part: spot });
  }

  /** On its edge if that is long enough to be seen beside it, and else a little way off. */
  private badge(shape: Shape) {
    const { part, course, status } = shape;
    if (!status || part.data.member === undefined || this.marks.has(part)) return;
    const { cuts } = this.scene;
    const holders = cuts.answer.holders(part.data.member);
    const text = numbersOf(
      cuts.areNumbered ? holders : status === "cut" ? [cuts.selected] : holders.slice(0, 1),
    );
    const size: Size = [Math.max(widthOf(text, true) + 10, 18), 18];
    const selects = status === "other" ? holders[0] : undefined;
    const tag = { kind: "badge" as const, style: status, text, size, part, selects };
    const places = course.length > size[0] + 24 ? SHARES.map((share) => course.along(share).place) : [];
    const centre = places.find((place) => this.room.cost(place, size) < Infinity);
    const anchor = course.along(0.5).place;
    // Where short edges crowd, one badge speaks for those around it.
    const isEcho = (own: Tag) =>
      own.kind === "badge" && own.text === text && distance(own.anchor, anchor) < ECHO;
    if (!centre && !this.scene.isRoomy && this.tags.some(isEcho)) return;
    const gaps = status === "cut" || part === this.picked ? GAPS : GAPS.slice(0, 2);
    const placed = centre
      ? this.put({ ...tag, anchor: centre, centre })
      : this.putBeside(this.dot(shape), gaps, { ...tag, anchor });
    if (placed && isLine(part)) this.marks.set(part, placed);
  }

  private minimum(shape: Shape | undefined) {
    if (!shape) return;
    const [text, anchor, { part }] = ["True minimum", shape.course.along(0.5).place, shape];
    const size: Size = [widthOf(text, true), 14];
    this.putBeside([14, 14], GAPS, { kind: "name", style: "strong of-minimum", text, anchor, size, part });
  }

  private name(shape: Shape, style: string, gaps = GAPS.slice(0, 1)) {
    const { part, course } = shape;
    if (part.data.name === undefined || this.named.has(part)) return;
    const [text, mark] = [shortened(part.data.name), this.marks.get(part)];
    const size: Size = [widthOf(text, style !== "") + 2, 14];
    const anchor = mark?.centre ?? course.along(0.5).place;
    const tag = {
      kind: "name" as const,
      style: isLine(part) ? `${style} of-edge` : style,
      text,
      anchor,
      size,
      part,
    };
    if (this.putBeside(mark?.size ?? this.dot(shape), gaps, tag)) this.named.add(part);
  }
}
