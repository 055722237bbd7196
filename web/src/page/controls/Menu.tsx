// One of some values, or else one that is typed.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Tie } from "./Field";
import { TypedBox } from "./TypedBox";

export interface Item {
  value: string;
  label: string;
  obstacle?: string;
}

interface Props extends Tie {
  items: Item[];
  value: string;
  pick: (value: string) => void;
  /** What to call a value that is typed, if one may be. */
  other?: string;
}

/** No file or person gives a value with this character. */
const OTHER = "\0";

export const itemsOf = (values: string[]): Item[] => values.map((value) => ({ value, label: value }));

/** Why some items cannot be picked, for all to see. */
export const notesOn = (items: Item[]): string[] =>
  items.flatMap(({ label, obstacle }) => (obstacle ? [`${label}: ${obstacle}`] : []));

export function Menu({ items, value, pick, other, ...tie }: Props): JSX.Element {
  const [isTyping, setTyping] = useState(false);
  const menu = useRef<HTMLSelectElement>(null);
  useLayoutEffect(() => setTyping(false), [value]);
  const shown = items.some((item) => item.value === value) ? items : [...items, { value, label: value }];
  const commit = (text: string): void => {
    if (menu.current?.nextElementSibling?.contains(document.activeElement)) menu.current.focus();
    setTyping(false);
    pick(text);
  };
  return (
    <>
      <select
        {...tie}
        ref={menu}
        value={isTyping ? OTHER : value}
        onChange={({ currentTarget }) => {
          setTyping(currentTarget.value === OTHER);
          if (currentTarget.value !== OTHER) pick(currentTarget.value);
        }}
      >
        {shown.map(({ value, label, obstacle }: Item) => (
          <option key={value} value={value} disabled={!!obstacle}>
            {label}
          </option>
        ))}
        {other && <option value={OTHER}>{other}…</option>}
      </select>
      {isTyping && <TypedBox aria-label={other ?? ""} placeholder="Type it here" value="" commit={commit} />}
    </>
  );
}
