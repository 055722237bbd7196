// Points on a line. Places across are percentages, so it fits any width while its text keeps its size.

import { extent } from "d3-array";
import { scaleLinear } from "d3-scale";
import type { JSX } from "preact";

const HEIGHT = 220;
/** Clear of the top and the bottom, in pixels, for the labels there. */
const [TOP, BOTTOM] = [26, 26];
/** The share of the width that a label needs on a phone, in percent. */
const LABEL_ROOM = 13;
const MOST_MARKS = 30;

export interface Point {
  x: number;
  y: number;
  isAsked?: boolean;
}

interface Props {
  /** From left to right. */
  points: Point[];
  xTitle: string;
  yTitle: string;
}

const short = (value: number): string =>
  Math.abs(value) < 10_000
    ? value.toLocaleString("en", { maximumSignificantDigits: Math.abs(value) < 1000 ? 3 : 4 })
    : value.toLocaleString("en", { maximumSignificantDigits: 3, notation: "compact" });

/** The asked point, and as many others as have room for a label. */
function spaced(points: Point[], place: (x: number) => number): Point[] {
  const kept = points.filter(({ isAsked }) => isAsked);
  for (const point of [...points.slice(0, 1), ...points.slice(-1), ...points]) {
    if (kept.every((other) => Math.abs(place(point.x) - place(other.x)) >= LABEL_ROOM)) kept.push(point);
  }
  return kept;
}

export function Plot({ points, xTitle, yTitle }: Props): JSX.Element {
  const [[left = 0, right = 0], [low = 0, high = 0]] = [
    extent(points, (point) => point.x),
    extent(points, (point) => point.y),
  ];
  const x = scaleLinear([left, right], [7, 100]);
  const y = scaleLinear([Math.min(0, low), Math.max(0, high)], [HEIGHT - BOTTOM, TOP]).nice(4);
  const across = (value: number): string => `${x(value)}%`;
  const ticks = (axis: "x" | "y", all: number[]): number[] =>
    points.every((point) => Number.isInteger(point[axis])) ? all.filter(Number.isInteger) : all;
  const labelled = spaced(points, x);
  return (
    <figure class="plot">
      <div class="axis">{yTitle}</div>
      <svg height={HEIGHT} role="img" aria-label={`${yTitle}, against: ${xTitle}`}>
        {ticks("y", y.ticks(4)).map((tick) => (
          <g key={tick} class="tick level">
            <line x2="100%" y1={y(tick)} y2={y(tick)} />
            <text x={-6} y={y(tick)}>
              {short(tick)}
            </text>
          </g>
        ))}
        {ticks("x", x.ticks(right < 100 ? 5 : 4)).map((tick) => (
          <g key={tick} class="tick">
            <line x1={across(tick)} x2={across(tick)} y1={HEIGHT - BOTTOM} y2={HEIGHT - BOTTOM + 5} />
            <text x={across(tick)} y={HEIGHT - BOTTOM + 20}>
              {tick.toLocaleString("en", { maximumSignificantDigits: 6 })}
            </text>
          </g>
        ))}
        <svg viewBox={`0 0 100 ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
          <polyline points={points.map((point) => `${x(point.x)},${y(point.y)}`).join(" ")} />
        </svg>
        {(points.length > MOST_MARKS ? labelled : points).map((point, at) => (
          <g key={at} class={point.isAsked ? "point asked" : "point"}>
            <circle cx={across(point.x)} cy={y(point.y)} r={point.isAsked ? 6 : 4} />
            {labelled.includes(point) && (
              <text x={across(point.x)} y={y(point.y) - 11}>
                {short(point.y)}
              </text>
            )}
          </g>
        ))}
      </svg>
      <div class="axis">{xTitle}</div>
    </figure>
  );
}
