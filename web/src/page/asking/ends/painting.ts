// The network on a canvas, which stays quick with far more links than SVG does.

import type { ZoomTransform } from "d3-zoom";
import { fontOf, LETTER_SIZE, shortened, widthOf } from "../../../drawing/lettering";
import { isWithin, type Point, type Size } from "../../../drawing/map/geometry";
import { Room } from "../../../drawing/map/room";

/** With more junctions in view, they get no dots, or no names. */
const [MOST_DOTS, MOST_NAMES] = [2500, 160];
/** With more links, each is one pixel of the screen wide, which is far quicker to draw. */
const MOST_THICK = 4000;
const LINKS_PER_STROKE = 500;

export interface Picture {
  size: Size;
  view: ZoomTransform;
  points: Point[];
  ends: number[];
  name: (node: number) => string;
  /** The junctions of each end, with its word and the variable for its colour. */
  marks: { nodes: number[]; word: string; colour: string }[];
}

/** The canvas reaches half the picture's size past each side, for a drag to bring into view. */
export function paint(canvas: HTMLCanvasElement, picture: Picture): void {
  const { size, view, marks } = picture;
  const [pen, sharpness] = [canvas.getContext("2d"), Math.min(devicePixelRatio, 2)];
  if (!pen || size[0] === 0) return;
  [canvas.width, canvas.height] = [2 * size[0] * sharpness, 2 * size[1] * sharpness];
  pen.setTransform(sharpness, 0, 0, sharpness, canvas.width / 4, canvas.height / 4);
  const styles = getComputedStyle(canvas);
  const colour = (name: string): string => styles.getPropertyValue(name);
  const points = picture.points.map((point) => view.apply(point));
  const seen: number[] = [];
  points.forEach((point, node) => void (isWithin(point, size) && seen.push(node)));

  pen.strokeStyle = colour("--border");
  strokeLinks(pen, picture, points, 1 / sharpness);
  const room = new Room(size);
  const dot = (point: Point, radius: number): void => {
    pen.beginPath();
    pen.arc(point[0], point[1], radius, 0, 2 * Math.PI);
    pen.fill();
  };
  const write = (point: Point, text: string, isBold: boolean): void => {
    const own: Size = [widthOf(text, isBold) + 4, LETTER_SIZE + 2];
    const place = room.bestBeside(point, isBold ? [16, 16] : [8, 8], own, [4, 8], () => true);
    if (!place) return;
    room.write(place.centre, own);
    pen.font = fontOf(isBold);
    pen.strokeText(text, ...place.centre);
    pen.fillText(text, ...place.centre);
  };
  const placeOf = (node: number): Point => points[node] ?? [0, 0];

  pen.fillStyle = colour("--muted");
  if (seen.length <= MOST_DOTS)
    for (const node of seen) dot(placeOf(node), seen.length > MOST_NAMES ? 1.6 : 3.5);
  else if (picture.ends.length === 0) for (const node of seen) pen.fillRect(...placeOf(node), 1, 1);
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 4 });
  pen.strokeStyle = colour("--page");
  for (const { nodes, word, colour: own } of marks) {
    pen.fillStyle = colour(own);
    for (const node of nodes) dot(placeOf(node), nodes.length > MOST_NAMES ? 3.5 : 8);
    const named = nodes.filter((node) => isWithin(placeOf(node), size)).slice(0, MOST_NAMES);
    for (const node of named) room.take(placeOf(node), [16, 16]);
    for (const node of named) write(placeOf(node), `${word}: ${shortened(picture.name(node))}`, true);
  }
  if (seen.length > MOST_NAMES) return;
  pen.fillStyle = colour("--ink");
  // Only now, since the name of an end may cover other junctions.
  for (const node of seen) room.take(placeOf(node), [7, 7]);
  const plain = seen.filter((node) => !marks.some(({ nodes }) => nodes.includes(node)));
  for (const node of plain) write(placeOf(node), shortened(picture.name(node)), false);
}

function strokeLinks(
  pen: CanvasRenderingContext2D,
  { size, ends }: Picture,
  points: Point[],
  hair: number,
): void {
  const isOff = (from: Point, to: Point, axis: 0 | 1): boolean =>
    Math.max(from[axis], to[axis]) < -size[axis] / 2 || Math.min(from[axis], to[axis]) > 1.5 * size[axis];
  const lines: [Point, Point][] = [];
  for (let at = 0; at < ends.length; at += 2) {
    const [from, to] = [points[ends[at] ?? 0], points[ends[at + 1] ?? 0]];
    if (from && to && !isOff(from, to, 0) && !isOff(from, to, 1)) lines.push([from, to]);
  }
  pen.lineWidth = lines.length > MOST_THICK ? hair : 1.3;
  for (let first = 0; first < lines.length; first += LINKS_PER_STROKE) {
    pen.beginPath();
    for (const [from, to] of lines.slice(first, first + LINKS_PER_STROKE)) {
      pen.moveTo(from[0], from[1]);
      pen.lineTo(to[0], to[1]);
    }
    pen.stroke();
  }
}
