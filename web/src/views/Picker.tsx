// Chooses the solution that everything else shows.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Solution } from "../model/solution";
import { Choice, Menu } from "./controls";

const MOST_BUTTONS = 12;

interface Props {
  solutions: Solution[];
  selected: Solution;
  select: (solution: Solution) => void;
}

export function Picker({ solutions, selected, select }: Props): JSX.Element {
  const strip = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const button = strip.current?.children[selected.index];
    if (button instanceof HTMLElement)
      strip.current?.scrollTo({ left: button.offsetLeft - strip.current.clientWidth / 2 });
  }, [selected]);
  const step = (label: string, sign: string, to: Solution | undefined): JSX.Element => (
    <button type="button" aria-label={label} aria-disabled={!to} onClick={() => to && select(to)}>
      {sign}
    </button>
  );
  return solutions.length <= MOST_BUTTONS ? (
    <span class="strip" ref={strip}>
      {solutions.map((solution) => (
        <Choice key={solution.index} isOn={solution === selected} choose={() => select(solution)}>
          {solution.title}
        </Choice>
      ))}
    </span>
  ) : (
    <span class="strip">
      {step("Previous", "‹", solutions[selected.index - 1])}
      <Menu label="Solution" solutions={solutions} chosen={selected} choose={select} />
      {step("Next", "›", solutions[selected.index + 1])}
    </span>
  );
}
