// Picks the other half of a pair, from any number of names.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { byName, grouped, range } from "../../text";
import { Index } from "../controls/search";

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
  const index = useMemo(() => Index.of(names), [names]);
  const isShort = names.length <= MOST_LISTED;
  const found = useMemo(() => index.find(wanted), [index, wanted]);
  const others = isShort ? range(names.length) : found.positions;
  const listed = [
    ...new Set([chosen, ...[...likely.keys()].slice(0, wanted ? 0 : MOST_LISTED), ...others]),
  ].sort((a, b) => Number(likely.has(b)) - Number(likely.has(a)) || byName(names[a] ?? "", names[b] ?? ""));
  const search = (text: string): void => {
    setWanted(text);
    if (text.trim()) choose(index.find(text).positions[0] ?? chosen);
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
      {!isShort && (
        <input
          type="search"
          aria-label="Search for another"
          placeholder={`Search all ${grouped(names.length)}`}
          autocomplete="off"
          value={wanted}
          onInput={(event) => search(event.currentTarget.value)}
        />
      )}
      <span role="status">{found.total === 0 && "No name fits."}</span>
    </div>
  );
}
