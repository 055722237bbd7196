// The lines and dots of a scene, merged into one path of each kind so that thousands are quick to draw.

import { Course, type Point, plus } from "./geometry";
import type { Line, Part } from "./plan";
import type { Scene, Shape } from "./scene";

/** With more nodes than these in view, arrows or dots would hide the streets. */
const MOST_ARROWED_NODES = 400;
const MOST_DOTTED_NODES = 700;

/** From the bottom to the top. Each is also the classes of its path. */
export const STROKE_KINDS = [
  "margin source",
  "margin sink",
  "picked",
  "minimum",
  "edge",
  "edge lost",
  "edge reached",
  "arrow",
  "edge other",
  "arrow other",
  "edge cut",
  "arrow cut",
  "vertex other",
  "node",
  "node lost",
  "node reached",
  "vertex cut",
  "speck",
] as const;
export type StrokeKind = (typeof STROKE_KINDS)[number];

export interface Strokes {
  paths: Map<StrokeKind, string>;
  inView: Set<StrokeKind>;
}

export function strokesOf(scene: Scene, picked: Part | undefined): Strokes {
  const strokes: Strokes = { paths: new Map(), inView: new Set() };
  const add = (kind: StrokeKind, { isInView, course }: Shape, drawn = course) => {
    strokes.paths.set(kind, (strokes.paths.get(kind) ?? "") + drawn.path);
    if (isInView) strokes.inView.add(kind);
  };
  const sided = (kind: "edge" | "node", { side }: Shape): StrokeKind =>
    side === "reached" || side === "lost" ? `${kind} ${side}` : kind;
  const count = scene.spotsInView.length;
  for (const line of scene.lines) {
    add(line.status ? `edge ${line.status}` : sided("edge", line), line);
    // So short an edge would hide under its own ends.
    if (line.status === "cut" && line.course.length < 2 * scene.radius + 3) add("speck", line);
    const isOneWay = line.part.data.isDirected && (scene.isRoomy || !line.part.isHalf);
    if (isOneWay && line.course.length >= 24 && (line.status || count <= MOST_ARROWED_NODES)) {
      add(line.status ? `arrow ${line.status}` : "arrow", line, arrowhead(line, scene.radius));
    }
  }
  for (const spot of scene.spots) {
    const { terminal, margin } = spot.part.data;
    if (margin) add(`margin ${margin}`, spot);
    if (spot.status) add(`vertex ${spot.status}`, spot);
    const isDotted = count <= MOST_DOTTED_NODES || margin || spot.status || spot.part.lines.length === 0;
    if (isDotted && !terminal && spot.status !== "cut") add(sided("node", spot), spot);
  }
  for (const shape of [...scene.spots, ...scene.lines]) {
    if (shape.part.data.isMinimum && !scene.cuts.isAlone) add("minimum", shape);
    if (shape.part === picked) add("picked", shape);
  }
  return strokes;
}

function arrowhead({ part, course, status }: Shape<Line>, radius: number): Course {
  const short = (part.ends[1].data.terminal ? 14 : radius + 3) + (status === "cut" ? 3 : 0);
  const { place, heading } = course.along(1 - short / course.length);
  const size = status === "cut" ? 8 : 5;
  const [base, aside]: [Point, Point] = [plus(place, heading, -size), [-heading[1], heading[0]]];
  return new Course([plus(base, aside, 0.7 * size), place, plus(base, aside, -0.7 * size)]);
}
