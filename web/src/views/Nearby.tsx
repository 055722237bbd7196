// Long tables are built a part at a time, as each part nears the view.

import { type ComponentChildren, createContext, createElement, type JSX } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";

/** On paper, everything is built at once and nothing is a control. */
export const OnPaper = createContext(false);

interface Props {
  tag: "tbody" | "div";
  /** Built whether or not it is near. */
  isEager: boolean;
  /** About how many lines of text it has. */
  lines: number;
  build: () => ComponentChildren;
}

const LINE_HEIGHT = 32;

export function Nearby({ tag, isEager, lines, build }: Props): JSX.Element {
  const isBuilt = useContext(OnPaper) || isEager;
  const element = useRef<HTMLElement>(null);
  // The height to keep while it is not built, or null while it is.
  const [gap, setGap] = useState<number | null>(lines * LINE_HEIGHT);
  useLayoutEffect(() => {
    if (isBuilt || !element.current) return undefined;
    const note = (entries: IntersectionObserverEntry[]): void => {
      for (const entry of entries) setGap(entry.isIntersecting ? null : entry.boundingClientRect.height);
    };
    const observer = new IntersectionObserver(note, {
      root: element.current.closest(".box"),
      rootMargin: "150% 0px",
    });
    observer.observe(element.current);
    return () => observer.disconnect();
  }, [isBuilt]);
  const spacer = createElement(tag === "tbody" ? "tr" : "div", { style: { height: `${gap}px` } });
  return createElement(tag, { ref: element, class: "part" }, isBuilt || gap === null ? build() : spacer);
}

export function inParts<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}
