// The marks and words that keep their size at any zoom: as many as fit, the most telling first.

import type { Status } from "../cuts";
import { shortened, widthOf } from "../lettering";
import { distance, type Point, type Size } from "./geometry";
import { Labelling } from "./labelling";
import { isLine, type Part, type Spot } from "./plan";
import { Room } from "./room";
import type { Scene, Shape } from "./scene";
import { signpost } from "./signpost";
import { streetNames } from "./streets";
import type { Tag } from "./tag";

const MOST_BADGES = 120;
const MOST_NAMES = 70;
/** More terminals than this in view are drawn small, and not named. */
const MOST_LETTERED_TERMINALS = 16;
/** Past the first, a tag has a leader. */
const GAPS = [3, 20, 36, 56];
/** Paper cannot be zoomed, so a row's number is worth a long one. */
const FAR_GAPS = [...GAPS, 80, 110];
const ECHO = 45;
const MOST_TRIES = 6;
const FEW_EDGES = 4;
/** What it costs to cover a node, or a line. */
const COSTS = { node: 60, cut: 12, other: 4, plain: 1 };

export function tagsOf(scene: Scene, picked: Part | undefined): Tag[] {
  let best = new Tagger(scene, picked, []);
  // On paper each row should have its number, so those that were crowded out go first in the next try.
  for (
    let [tries, last] = [1, best];
    scene.cuts.isAlone && best.unbadged.length > 0 && tries < MOST_TRIES;
    tries++
  ) {
    last = new Tagger(scene, picked, [...last.unbadged, ...last.first]);
    if (last.unbadged.length < best.unbadged.length) best = last;
  }
  return best.placed;
}

class Tagger {
  readonly placed: Tag[];
  /** Of the selected cut. */
  readonly unbadged: Shape[] = [];
  private readonly room: Room;
  private readonly tags: Tag[] = [];
  /** The terminal or badge that lies on a part, which its name goes beside. */
  private readonly marks = new Map<Part, Tag>();
  private readonly named = new Set<Part>();

  constructor(
    private readonly scene: Scene,
    private readonly picked: Part | undefined,
    /** Those of the selected cut that get their badges before the rest. */
    readonly first: Shape[],
  ) {
    this.room = new Room(scene.size);
    this.placed = this.all();
  }

  private all(): Tag[] {
    const { scene, room } = this;
    const { spotsInView, linesInView, inView, isRoomy } = scene;
    const terminals = spotsInView.filter((spot) => spot.part.data.terminal);
    const areLettered = terminals.length <= MOST_LETTERED_TERMINALS;
    const [cut, others] = [this.having("cut"), this.having("other")];
    const picked = inView.filter((shape) => shape.part === this.picked);
    const isUnpicked = (shape: Shape) => shape.part !== this.picked;

    for (const { course, status } of isRoomy ? linesInView.slice(0, 500) : [...cut, ...others]) {
      room.takeAlong(course, status === "cut" ? 5 : 1, COSTS[status ?? "plain"]);
    }
    const dots = spotsInView.filter((spot) => isRoomy || spot.status === "cut");
    for (const spot of dots) room.take(spot.course.start, this.dot(spot), COSTS.node);
    for (const { course } of picked) room.takeAlong(course, 14);
    for (const spot of terminals) this.terminal(spot, areLettered);
    for (const end of ["source", "sink"] as const) {
      const post = !terminals.some((spot) => spot.part.data.terminal === end) && signpost(end, scene, room);
      if (post) this.put(post);
    }
    for (const shape of picked) this.badge(shape);
    for (const shape of [...picked, ...(areLettered ? terminals : [])]) this.name(shape, "strong", GAPS);
    for (const shape of new Set([...this.first, ...cut.filter(isUnpicked)])) {
      if (!this.badge(shape)) this.unbadged.push(shape);
    }
    // What has been placed so far may cover a node if it must. The rest may not.
    for (const spot of dots) room.take(spot.course.start, this.dot(spot));
    const ends = endsOf(
      scene,
      cut.map(({ part }) => part),
    );
    for (const spot of ends.length <= MOST_NAMES ? ends : []) {
      this.name(spot, "strong", GAPS.slice(0, isCode(spot.part.data.name) ? 1 : 2));
    }
    for (const shape of cut.slice(0, MOST_NAMES)) this.name(shape, "strong of-cut", GAPS);
    if (!scene.cuts.isAlone) this.minimum(inView.find((shape) => shape.part.data.isMinimum));
    for (const shape of scene.cuts.areNumbered ? others.filter(isUnpicked) : []) this.badge(shape);

    const unnamed = linesInView.filter(({ part, status }) => !this.named.has(part) && status !== "cut");
    const along = (isNamed: true | undefined) =>
      streetNames(
        unnamed.filter(({ part }) => part.data.isNamed === isNamed),
        scene,
        room,
      );
    const streets = along(true);
    for (const spot of isRoomy ? spotsInView : []) this.name(spot, "");
    // A mere id would be taken for the name of a node that has none.
    const ids = isRoomy ? along(undefined) : [];
    // The first are drawn last, and so on top.
    return [...this.tags, ...streets, ...ids].reverse();
  }

  /** None, if they are too many to number. */
  private having(status: Status): Shape[] {
    const shapes = this.scene.inCuts.filter((shape) => shape.status === status);
    return shapes.length <= MOST_BADGES ? shapes : [];
  }

  /** The room that a node, or the middle of an edge, takes. */
  private dot({ part, status }: Shape): Size {
    const width = isLine(part) ? 6 : 2 * this.scene.radius + (status ? 8 : 0);
    return part === this.picked ? [24, 24] : [width, width];
  }

  private put(tag: Tag): Tag {
    this.room.write(tag.centre, tag.size);
    this.tags.push(tag);
    return tag;
  }

  /** Beside a shape, or beside its `mark` if that lies on it. */
  private putBeside(shape: Shape, gaps: number[], tag: Omit<Tag, "centre" | "anchor">, mark?: Tag): boolean {
    const labelling = new Labelling(shape, this.scene, this.room);
    const anchor = mark?.centre ?? labelling.anchor;
    const place = labelling.placeBeside(anchor, mark?.size ?? this.dot(shape), tag.size, gaps);
    if (place) this.put({ ...tag, ...place, anchor });
    return place !== undefined;
  }

  private terminal({ part, course }: Shape<Spot>, isLettered: boolean) {
    const style = part.data.terminal ?? "";
    const [text, width] = isLettered ? [style === "source" ? "S" : "T", 20] : ["", 9];
    const [anchor, size]: [Point, Size] = [course.start, [width, width]];
    this.marks.set(part, this.put({ kind: "terminal", style, text, anchor, centre: anchor, size, part }));
  }

  /** On its edge if there is room, and else a little way off. */
  private badge(shape: Shape): boolean {
    const [{ part, course, status }, { cuts, isRoomy }] = [shape, this.scene];
    if (!status || part.data.member === undefined) return false;
    const text = cuts.badge(part.data.member);
    const size: Size = [Math.max(widthOf(text, true) + 10, 18), 18];
    const selects = status === "other" ? cuts.answer.holders(part.data.member)[0] : undefined;
    const tag = { kind: "badge" as const, style: status, text, size, part, selects };
    const centre = new Labelling(shape, this.scene, this.room).placeOn(size);
    // Where short edges crowd, one badge speaks for those around it.
    const isEcho = (own: Tag) =>
      own.kind === "badge" && own.text === text && distance(own.anchor, course.along(0.5).place) < ECHO;
    const gaps = cuts.isAlone ? FAR_GAPS : status === "cut" || part === this.picked ? GAPS : GAPS.slice(0, 2);
    if (centre) this.marks.set(part, this.put({ ...tag, anchor: centre, centre }));
    return centre !== undefined || (!isRoomy && this.tags.some(isEcho)) || this.putBeside(shape, gaps, tag);
  }

  private minimum(shape: Shape | undefined) {
    const text = "True minimum";
    const size: Size = [widthOf(text, true), 14];
    const tag = { kind: "name" as const, style: "strong of-minimum", text, size };
    if (shape) this.putBeside(shape, GAPS, { ...tag, part: shape.part }, this.marks.get(shape.part));
  }

  private name(shape: Shape, style: string, gaps = GAPS.slice(0, 1)) {
    const { part } = shape;
    if (part.data.name === undefined || this.named.has(part)) return;
    const text = shortened(part.data.name);
    const size: Size = [widthOf(text, style !== "") + 2, 14];
    const tag = { kind: "name" as const, style: isLine(part) ? `${style} of-edge` : style, text, size, part };
    if (this.putBeside(shape, gaps, tag, this.marks.get(part))) this.named.add(part);
  }
}

const isCode = (name: string) => /\d/.test(name);

/** The ends in view of some edges. In a crowd, a long code such as "JUNCTION-1500" gives way to its edge's shorter one. */
function endsOf({ spotsInView, isRoomy }: Scene, parts: Part[]): Shape<Spot>[] {
  const isCrowd = !isRoomy && parts.length > FEW_EDGES;
  const isTelling = (end: string, edge = end) => !isCrowd || !isCode(end) || end.length <= edge.length;
  const ends = new Set(
    parts
      .filter(isLine)
      .flatMap(({ ends, data }) => ends.filter((end) => isTelling(end.data.name, data.name))),
  );
  return spotsInView.filter((spot) => ends.has(spot.part));
}
