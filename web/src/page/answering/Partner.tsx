// Picks the other half of a pair, from any number of names.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { byName, grouped, range } from "../../text";

const MOST_LISTED = 100;

interface Props {
  label: string;
  names: string[];
  /** Those that come first, each with a remark such as "in #1". */
  likely: Map<number, string>;
  chosen: number;
  choose: (at: number) => void;
}

export function Partner({ label, names, likely, chosen, choose }: Props): JSX.Element {
  const [wanted, setWanted] = useState("");
  const lower = useMemo(() => names.map((name) => name.toLowerCase()), [names]);
  const found = (text: string): number[] => {
    const sought = text.trim().toLowerCase();
    const order = (at: number): number => (lower[at] === sought ? 0 : likely.has(at) ? 1 : 2);
    return range(names.length)
      .filter((at) => lower[at]?.includes(sought))
      .sort((a, b) => order(a) - order(b));
  };
  const hits = useMemo(() => found(wanted), [wanted, lower]);
  const listed = [...new Set([chosen, ...hits.slice(0, MOST_LISTED)])].sort(
    (a, b) => Number(likely.has(b)) - Number(likely.has(a)) || byName(names[a] ?? "", names[b] ?? ""),
  );
  const search = (text: string): void => {
    setWanted(text);
    choose(found(text)[0] ?? chosen);
  };
  return (
    <div class="controls partner">
      <label>
        {label}
        <select value={chosen} onChange={(event) => choose(Number(event.currentTarget.value))}>
          {listed.map((at) => (
            <option key={at} value={at}>
              {names[at]}
              {likely.has(at) && ` (${likely.get(at)})`}
            </option>
          ))}
        </select>
      </label>
      {names.length > MOST_LISTED && (
        <input
          type="search"
          aria-label="Search for another"
          placeholder={`Search all ${grouped(names.length)}`}
          autocomplete="off"
          value={wanted}
          onInput={(event) => search(event.currentTarget.value)}
        />
      )}
      <span role="status">{hits.length === 0 && "No name fits."}</span>
    </div>
  );
}
