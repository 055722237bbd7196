// What surrounds every screen. Files can be dropped anywhere in it.

import type { ComponentChildren, JSX } from "preact";
import { useIncoming } from "./incoming";

interface Props {
  take: (files: File[]) => void;
  isBusy: boolean;
  /** What the bar at the top has after the name. */
  bar?: ComponentChildren;
  children: ComponentChildren;
}

export function Frame({ take, isBusy, bar, children }: Props): JSX.Element {
  const isOver = useIncoming(take);
  return (
    <div class={isOver ? "app dropping" : "app"} data-busy={isBusy}>
      <header class="top">
        <span class="brand">kdiverse</span>
        {bar}
      </header>
      {children}
    </div>
  );
}
