// The wheel zooms once the reader has pointed at the map, but not when the page merely scrolls it under them.

import { distance, type Point } from "./geometry";

/** A hand on the wheel moves the pointer by less. */
const DELIBERATE = 30;

/** Tells the events that may zoom, until the signal ends it. */
export function wheelGuard(map: Element, signal: AbortSignal): (event: MouseEvent) => boolean {
  let [top, isPointedAt] = [Number.NaN, false];
  let pointer: Point | undefined;
  let whenScrolled: Point | undefined;
  const note = ({ type, target, clientX, clientY }: MouseEvent) => {
    const now = map.getBoundingClientRect().top;
    if (now !== top) [top, whenScrolled, isPointedAt] = [now, pointer, false];
    pointer = [clientX, clientY];
    if (type === "pointerdown") isPointedAt ||= map.contains(target as Node);
    if (type === "pointermove")
      isPointedAt ||= !whenScrolled || distance(whenScrolled, pointer) >= DELIBERATE;
    whenScrolled ??= pointer;
  };
  for (const type of ["pointermove", "pointerdown", "wheel"] as const) {
    addEventListener(type, note, { capture: true, passive: true, signal });
  }
  return (event) => event.type !== "wheel" || event.ctrlKey || isPointedAt;
}
