// The names of uncut streets, pipes and lines: each once, along its line, if enough of that is in view.

import { shortened, widthOf } from "../lettering";
import { Course, distance, mean, plus } from "./geometry";
import type { Line } from "./plan";
import type { Room } from "./room";
import type { Scene, Shape } from "./scene";
import type { Tag } from "./tag";

const MOST_NAMES = 40;
const MOST_TRIES = 20;

export function streetNames(lines: Shape<Line>[], scene: Scene, room: Room): Tag[] {
  const streets = new Map<string, { lines: Shape<Line>[]; length: number }>();
  for (const line of lines) {
    const { name } = line.part.data;
    if (name === undefined) continue;
    const street = streets.get(name) ?? { lines: [], length: 0 };
    street.lines.push(line);
    street.length += line.course.length;
    streets.set(name, street);
  }
  const longest = [...streets].sort(([, a], [, b]) => b.length - a.length).slice(0, 10 * MOST_NAMES);
  const tags: Tag[] = [];
  for (const [name, { lines, length }] of longest) {
    if (tags.length === MOST_NAMES) break;
    const text = shortened(name);
    const width = widthOf(text);
    if (length > Math.max(1.6 * width, 60)) tags.push(...along(lines, text, width, scene, room));
  }
  return tags;
}

/** Near the street's middle, and beside the line if a badge is on it. It must not pass for a cut edge's. */
function along(lines: Shape<Line>[], text: string, width: number, scene: Scene, room: Room): Tag[] {
  const middles = lines.map(({ part, course }) => ({ part, ...course.along(0.5) }));
  const middle = mean(middles.map(({ place }) => place));
  middles.sort((a, b) => distance(a.place, middle) - distance(b.place, middle));
  for (const { part, place: anchor, heading } of middles.slice(0, MOST_TRIES)) {
    const angle = (((Math.atan2(heading[1], heading[0]) * 180) / Math.PI + 450) % 180) - 90;
    const rivals = scene.inCuts.filter(({ course }) => course.distanceTo(anchor) < width + 60);
    for (const aside of [9, -9, 21, -21]) {
      const centre = plus(anchor, [heading[1], -heading[0]], aside);
      const baseline = new Course([plus(centre, heading, -width / 2), plus(centre, heading, width / 2)]);
      if (baseline.samples(8).some((point) => room.cost(point, [12, 12]) === Infinity)) continue;
      const isNear = ({ part: other, course }: Shape) =>
        other !== part && baseline.samples(8).some((point) => course.distanceTo(point) < Math.abs(aside) + 9);
      if (rivals.some(isNear)) continue;
      room.takeAlong(baseline, 14);
      return [{ kind: "name", style: "of-edge", text, anchor, centre, size: [width, 14], angle, part }];
    }
  }
  return [];
}
