// Strokes and tags as SVG.

import type { ZoomTransform } from "d3-zoom";
import { type Course, plus, type Size, written } from "./geometry";
import { leaderOf } from "./labelling";
import { STROKE_KINDS, type StrokeKind, type Strokes } from "./strokes";
import type { Tag } from "./tag";

/** A node is a dot on a slightly larger one. */
export function Stroke({ kind, path }: { kind: StrokeKind; path: string }) {
  return (
    <>
      {(kind.startsWith("node") || kind === "vertex other") && (
        <path class={`stroke rim of-${kind.replace(" ", "-")}`} d={path} />
      )}
      <path class={`stroke ${kind}`} d={path} />
    </>
  );
}

interface LayerProps {
  size: Size;
  drift: ZoomTransform;
}

/** A gesture moves it as a finished image, which costs the same for any number of edges. */
export function StrokeLayer({ strokes, size, drift }: LayerProps & { strokes: Strokes }) {
  const transform = `translate(${drift.x}px, ${drift.y}px) scale(${drift.k})`;
  return (
    <svg class="strokes" viewBox={`0 0 ${size.join(" ")}`} style={{ transform }} aria-hidden="true">
      {STROKE_KINDS.map((kind) => {
        const path = strokes.paths.get(kind);
        return path && <Stroke key={kind} kind={kind} path={path} />;
      })}
    </svg>
  );
}

/** It is drawn around the origin. */
export function TagFace({ kind, style, text, size }: Pick<Tag, "kind" | "style" | "text" | "size">) {
  const [width, height] = size;
  return (
    <g class={`${kind} ${style}`}>
      {kind !== "name" && (
        <rect x={-width / 2} y={-height / 2} width={width} height={height} rx={kind === "badge" ? 9 : 3} />
      )}
      <text y={4}>{text}</text>
    </g>
  );
}

/** Each keeps its size and its distance from its anchor, however far a gesture has got. */
export function TagLayer({ tags, size, drift }: LayerProps & { tags: Tag[] }) {
  const centreOf = ({ kind, anchor, centre }: Tag) =>
    kind === "signpost" ? centre : plus(drift.apply(anchor), plus(centre, anchor, -1));
  return (
    <svg class="tags" viewBox={`0 0 ${size.join(" ")}`} aria-hidden="true">
      {tags.map((tag, index) => (
        <g key={index} transform={`translate(${written(centreOf(tag))}) rotate(${tag.angle ?? 0})`}>
          {tag.hasLeader && <Leader course={leaderOf(plus(tag.anchor, tag.centre, -1), [0, 0], tag.size)} />}
          <TagFace {...tag} />
        </g>
      ))}
    </svg>
  );
}

/** It is cased, so as not to pass for an edge, and ends in a dot on what it points to. */
export function Leader({ course: { path, start } }: { course: Course }) {
  return (
    <g class="leader">
      <path class="casing" d={path} />
      <path d={path} />
      <circle cx={start[0]} cy={start[1]} r={1} />
    </g>
  );
}
