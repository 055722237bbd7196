// Keeps the view in the page's address, so that Back, reload and a bookmark bring it back.

import { useEffect, useState } from "preact/hooks";
import { type Change, FIRST_VIEW, type View } from "./view";

function read(): View {
  const given = new URLSearchParams(location.hash.slice(1));
  const entries = Object.entries(FIRST_VIEW).map(([key, usual]) => {
    const text = given.get(key);
    if (text === null) return [key, usual];
    return [
      key,
      typeof usual === "number" ? Number(text) : typeof usual === "boolean" ? text === "true" : text,
    ];
  });
  return Object.fromEntries(entries);
}

function write(view: View, isNewStep: boolean): void {
  const unusual = Object.entries(view).filter(([key, value]) => value !== FIRST_VIEW[key as keyof View]);
  const address = `#${new URLSearchParams(unusual)}`;
  try {
    history[isNewStep ? "pushState" : "replaceState"](null, "", address);
  } catch {
    // A mail program's preview may forbid it. The page works all the same.
  }
}

export function useViewInAddress(): [View, Change] {
  const [view, setView] = useState(read);
  useEffect(() => {
    const restore = (): void => setView(read());
    addEventListener("popstate", restore);
    return () => removeEventListener("popstate", restore);
  }, []);
  const change: Change = (changes) => {
    const next = { ...view, ...changes };
    if (JSON.stringify(next) === JSON.stringify(view)) return;
    // What is typed is one step back, however many letters it took.
    write(next, !((view.search && changes.search) || (view.title && changes.title)));
    setView(next);
  };
  return [view, change];
}
