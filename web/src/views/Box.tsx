// What holds a table. A short one flows with the page, and a long one scrolls within it.

import type { ComponentChildren, JSX } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import { grouped } from "../text";
import { OnPaper } from "./Nearby";
import { keepStop, moveStop } from "./rowButtons";

const MOST_FLOWING_ROWS = 100;

interface Props {
  label: string;
  rows?: number;
  children: ComponentChildren;
}

export function Box({ label, rows = 0, children }: Props): JSX.Element {
  const [box, isOnPaper] = [useRef<HTMLElement>(null), useContext(OnPaper)];
  // Column heads stick to the box, which has to scroll sideways, so they are moved down as it passes under the bar.
  useLayoutEffect(() => {
    const element = box.current;
    if (!element || isOnPaper) return undefined;
    const bar = element.closest(".report")?.querySelector("nav");
    const follow = (): void => {
      const hidden = (bar?.getBoundingClientRect().bottom ?? 0) - element.getBoundingClientRect().top;
      for (const head of element.querySelectorAll("thead")) head.style.top = `${Math.max(0, hidden - 1)}px`;
    };
    follow();
    addEventListener("scroll", follow, { capture: true, passive: true });
    return () => removeEventListener("scroll", follow, { capture: true });
  });
  const isLong = rows > MOST_FLOWING_ROWS && !isOnPaper;
  return (
    <>
      <section
        ref={box}
        class={isLong ? "box tall" : "box"}
        aria-label={label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
        tabIndex={0}
        onFocusIn={keepStop}
        onKeyDown={moveStop}
      >
        {children}
      </section>
      {isLong && <p class="aside">This list scrolls, and has {grouped(rows)} rows.</p>}
    </>
  );
}

/** Scrolls sideways until the selected column is clear of both the names and the edge. */
export function revealColumn(frame: HTMLElement | null): void {
  const [box, names, column] = [".box", "thead th", "thead .selected"].map((own) =>
    frame?.querySelector(own),
  );
  if (!box || !names || !column) return;
  const { left, right } = column.getBoundingClientRect();
  const beyond = right - box.getBoundingClientRect().left - box.clientWidth;
  box.scrollLeft += Math.min(left - names.getBoundingClientRect().right, Math.max(0, beyond));
}
