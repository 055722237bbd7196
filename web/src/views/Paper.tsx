// Printing. What goes on paper is built apart from the screen, so no search, tab or scrolling can leave a row out.

import { type ComponentChildren, createContext, type JSX } from "preact";
import { flushSync } from "preact/compat";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { OnPaper } from "./Nearby";

/** Prints something in place of the usual. */
const Print = createContext<(content: ComponentChildren) => void>(() => {});

interface Props {
  /** Makes the paper's content, given what a button asked for, if one did. */
  paper: (asked: ComponentChildren) => ComponentChildren;
  children: ComponentChildren;
}

export function Printable({ paper, children }: Props): JSX.Element {
  const [isPrinting, setPrinting] = useState(false);
  const asked = useRef<ComponentChildren>(null);
  useLayoutEffect(() => {
    const listening = new AbortController();
    // The browser lays the page out as soon as its event returns.
    const set = (now: boolean): void => flushSync(() => setPrinting(now));
    const finish = (): void => {
      asked.current = null;
      set(false);
    };
    addEventListener("beforeprint", () => set(true), listening);
    addEventListener("afterprint", finish, listening);
    matchMedia("print").addEventListener("change", (event) => set(event.matches), listening);
    return () => listening.abort();
  }, []);
  const [ask] = useState(() => (content: ComponentChildren): void => {
    asked.current = content;
    print();
  });
  return (
    <div class="report">
      {isPrinting && (
        <div class="paper">
          <OnPaper.Provider value={true}>{paper(asked.current)}</OnPaper.Provider>
        </div>
      )}
      <div class="screen">
        <Print.Provider value={ask}>{children}</Print.Provider>
      </div>
    </div>
  );
}

export function PrintButton({ label, content }: { label: string; content?: ComponentChildren }): JSX.Element {
  const ask = useContext(Print);
  return (
    <button type="button" class="print" onClick={() => ask(content)}>
      {label}
    </button>
  );
}
