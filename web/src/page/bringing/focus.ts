// Controls come and go here: a remedy's button, a removed file, a column that is scrolled out of view.

import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** When the control with the focus goes, the nearest part around it that can take the focus gets it. */
export function useKeptFocus(): RefObject<HTMLDivElement | null> {
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let path: EventTarget[] = [];
    const observer = new MutationObserver(() => {
      const [focused, ...around] = path.filter((own) => own instanceof HTMLElement);
      if (focused?.isConnected !== false || document.activeElement !== document.body) return;
      around.find((own) => own.isConnected && own.hasAttribute("tabindex"))?.focus({ preventScroll: true });
    });
    root.current?.addEventListener("focusin", (event) => {
      path = event.composedPath();
    });
    if (root.current) observer.observe(root.current, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, []);
  return root;
}
