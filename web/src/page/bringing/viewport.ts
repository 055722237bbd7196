// Which rows and columns of a table are in view. All have one size, so that is a matter of division.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** In pixels. The style takes them from here. */
export const SIZES = { row: 30, head: 116, column: 168, gutter: 64 };
export const ROWS_IN_VIEW = 10;

/** Browsers cut off a taller box, so beyond it a pixel of scrolling goes for more than a pixel of rows. */
const TALLEST = 15_000_000;
/** Tab has to find the next column's control before that is in view. */
const COLUMNS_BEYOND = 2;

export interface Viewport {
  scroller: RefObject<HTMLDivElement | null>;
  measure: () => void;
  /** Of all that can be scrolled through. */
  height: number;
  /** The row at the top, with the fraction of it that is hidden. */
  top: number;
  columns: [from: number, to: number];
}

export function useViewport(rowCount: number, columnCount: number): Viewport {
  const scroller = useRef<HTMLDivElement>(null);
  const [seen, see] = useState({ share: 0, left: 0, width: 0 });
  const measure = (): void => {
    if (!scroller.current) return;
    const { scrollTop, scrollHeight, clientHeight, scrollLeft, clientWidth } = scroller.current;
    const room = scrollHeight - clientHeight;
    see({
      share: room > 0 ? Math.min(1, Math.max(0, scrollTop / room)) : 0,
      left: scrollLeft,
      width: clientWidth,
    });
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(measure, [rowCount, columnCount]);
  return {
    scroller,
    measure,
    height: Math.min(SIZES.head + rowCount * SIZES.row, TALLEST),
    top: seen.share * Math.max(0, rowCount - ROWS_IN_VIEW),
    columns: [
      Math.max(0, Math.floor(seen.left / SIZES.column) - COLUMNS_BEYOND),
      Math.min(columnCount, Math.ceil((seen.left + seen.width) / SIZES.column) + COLUMNS_BEYOND),
    ],
  };
}
