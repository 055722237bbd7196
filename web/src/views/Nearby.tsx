// Long tables are built a part at a time, as each part nears the view.

import { type ComponentChildren, createContext, createElement, type JSX, type RefObject } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";

/** On paper, everything is built at once and nothing is a control. */
export const OnPaper = createContext(false);

export interface Part {
  /** Built whether or not it is near. */
  isEager: boolean;
  /** About how many lines of text it has. */
  lines: number;
  build: () => ComponentChildren;
}

type Tag = "tbody" | "div";

const LINE_HEIGHT = 32;
const PARTS_IN_A_RUN = 50;
/** So many cells are built at once, so that the browser's own search finds them in a table of ordinary size. */
const EAGER_CELLS = 4000;
/** That search cannot serve a larger table, which therefore starts with only enough to fill a screen. */
const FIRST_CELLS = 240;

/** How many of a table's cells to build at once. */
export const eagerCells = (all: number): number => (all <= EAGER_CELLS ? all + 1 : FIRST_CELLS);

export function Parts({ tag, parts }: { tag: Tag; parts: Part[] }): JSX.Element {
  return (
    <>
      {inParts(parts, PARTS_IN_A_RUN).map((run, at) => (
        <Run key={at} tag={tag} parts={run} />
      ))}
    </>
  );
}

/** Thousands of gaps are slow to lay out, so some parts share one until it has been reached. */
function Run({ tag, parts }: { tag: Tag; parts: Part[] }): JSX.Element {
  const [isReached, setReached] = useState(false);
  const isOpen = useContext(OnPaper) || isReached || parts.some(({ isEager }) => isEager);
  const element = useWatched(!isOpen, ({ isIntersecting }) => isIntersecting && setReached(true));
  const lines = parts.reduce((sum, part) => sum + part.lines, 0);
  if (!isOpen) return createElement(tag, { ref: element, class: "part" }, spacer(tag, lines * LINE_HEIGHT));
  return (
    <>
      {parts.map((part, at) => (
        <Nearby key={at} tag={tag} {...part} />
      ))}
    </>
  );
}

function Nearby({ tag, isEager, lines, build }: Part & { tag: Tag }): JSX.Element {
  const isBuilt = useContext(OnPaper) || isEager;
  // The height to keep while it is not built, or null while it is.
  const [gap, setGap] = useState<number | null>(lines * LINE_HEIGHT);
  const element = useWatched(!isBuilt, (entry) =>
    setGap(entry.isIntersecting ? null : entry.boundingClientRect.height),
  );
  return createElement(
    tag,
    { ref: element, class: "part" },
    isBuilt || gap === null ? build() : spacer(tag, gap),
  );
}

const spacer = (tag: Tag, height: number): JSX.Element =>
  createElement(tag === "tbody" ? "tr" : "div", { style: { height: `${height}px` } });

/** Tells each time that an element nears the view of its box, or leaves it. */
function useWatched(
  isOn: boolean,
  note: (entry: IntersectionObserverEntry) => void,
): RefObject<HTMLElement | null> {
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (!isOn || !element.current) return undefined;
    const observer = new IntersectionObserver((entries) => entries.forEach(note), {
      root: element.current.closest(".box"),
      rootMargin: "150% 0px",
    });
    observer.observe(element.current);
    return () => observer.disconnect();
  }, [isOn]);
  return element;
}

export function inParts<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}
