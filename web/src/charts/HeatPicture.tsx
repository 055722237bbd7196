// The distances between many solutions, a small square for each two.

import type { JSX } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import type { Solution } from "../model/solution";
import { grouped } from "../text";
import { OnPaper } from "../views/Nearby";
import type { Heat, Shades, Square } from "./heat";

export interface HeatProps {
  heat: Heat;
  shades: Shades;
  noun: string;
  inWords: (distance: number) => string;
  /** `which` is such as "#1 and #2". */
  sentence: (which: string, distance: number) => string;
  onCompare: (one: Solution, other: Solution) => void;
}

/** One path for each shade, as an element for each square would be tens of thousands. */
function paths(heat: Heat, shades: Shades): JSX.Element[] {
  const outlines = new Map<string, string>();
  for (const [row, distances] of heat.distances.entries()) {
    for (const [column, distance] of distances.entries()) {
      const look = shades.of(distance);
      outlines.set(look, `${outlines.get(look) ?? ""}M${column} ${row}h1v1h-1zM${row} ${column}h1v1h-1z`);
    }
  }
  return Array.from(outlines, ([look, outline]) => <path key={look} class={look} d={outline} />);
}

export function HeatPicture(props: HeatProps & { total: number }): JSX.Element {
  const { heat, shades, noun, total } = props;
  const size = heat.solutions.length;
  const [cursor, setCursor] = useState<Square>([0, 1]);
  const squares = useMemo(() => paths(heat, shades), [heat, shades]);
  const under = (event: MouseEvent): Square | undefined => {
    const { left, top, width } = (event.currentTarget as Element).getBoundingClientRect();
    const at = (offset: number): number => Math.floor((offset / width) * size);
    const square: Square = [at(event.clientY - top), at(event.clientX - left)];
    return heat.at(square) === undefined ? undefined : square;
  };
  const move = (event: KeyboardEvent): void => {
    const next = heat.moved(cursor, event.key);
    if (!next) return;
    event.preventDefault();
    setCursor(next);
  };
  const choose = (event: MouseEvent): void => {
    const square = event.detail === 0 ? cursor : under(event);
    if (square) props.onCompare(...heat.pair(square));
  };
  const [[one, other], isOnPaper] = [heat.pair(cursor), useContext(OnPaper)];
  const picture = (
    <svg viewBox={`0 0 ${size} ${size}`} aria-hidden="true">
      {squares}
      <rect class="cursor" x={cursor[1]} y={cursor[0]} width={1} height={1} />
    </svg>
  );
  const axis = (look: string, title: string): JSX.Element => (
    <div class={look}>
      <span>{heat.solutions[0]?.title}</span>
      <span class="axis">{title}</span>
      <span>{heat.solutions.at(-1)?.title}</span>
    </div>
  );
  return (
    <figure class="picture">
      {axis("across", `To ${noun}`)}
      {axis("down", `From ${noun}`)}
      {isOnPaper ? (
        picture
      ) : (
        <button
          type="button"
          aria-label="Picture of the distances"
          onPointerMove={(event) => setCursor(under(event) ?? cursor)}
          onKeyDown={move}
          onClick={choose}
        >
          {picture}
        </button>
      )}
      <figcaption class="aside">
        {size < total ? `An even sample of ${size} of the ${grouped(total)}` : `All ${size}`} {noun}s.{" "}
        {!isOnPaper && (
          <output>{props.sentence(`${one.title} and ${other.title}`, heat.at(cursor) ?? 0)}</output>
        )}
      </figcaption>
    </figure>
  );
}
