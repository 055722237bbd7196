// Some options folded away. It says how many are set, and opens when any is.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useDesk } from "../desk";
import type { Part } from "../words/forms";
import { has } from "../work/work";
import { Option } from "./Option";
import { isOffered } from "./offered";

export const controlsFor = (options: string[]): JSX.Element[] =>
  options.map((name) => <Option key={name} name={name} />);

export function Fold({ title, options }: Part): JSX.Element | null {
  const [desk, fold] = [useDesk(), useRef<HTMLDetailsElement>(null)];
  const count = options.filter((option) => has(desk.work, option)).length;
  useLayoutEffect(() => void (count > 0 && fold.current?.setAttribute("open", "")), [count]);
  if (!options.some((option) => isOffered(desk, option))) return null;
  return (
    <details class="ask-fold" ref={fold}>
      <summary>
        {title} {count > 0 && <span class="ask-count">{count} set</span>}
      </summary>
      <div class="asks">{controlsFor(options)}</div>
    </details>
  );
}
