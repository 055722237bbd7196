// Picks the other half of a pair, from any number of names.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { byName, grouped, range, rankName } from "../../text";
import { SearchBox } from "../controls/SearchBox";
import { Index } from "../controls/search";

const MOST_LISTED = 100;

interface Props {
  label: string;
  names: string[];
  /** Those that come first, each with a remark such as "in #1". */
  likely: Map<number, string>;
  /** The rank of each on a person's list, if it is from that list that one is picked. */
  ranks?: Map<number, number>;
  chosen: number;
  choose: (at: number) => void;
}

export function Partner({ label, names, likely, ranks, chosen, choose }: Props): JSX.Element {
  const index = useMemo(() => Index.of(names), [names]);
  const isShort = names.length <= MOST_LISTED;
  const rankOf = (at: number): number => ranks?.get(at) ?? Number.MAX_SAFE_INTEGER;
  const inOrder = (a: number, b: number): number =>
    rankOf(a) - rankOf(b) ||
    Number(likely.has(b)) - Number(likely.has(a)) ||
    byName(names[a] ?? "", names[b] ?? "");
  const known = [...new Set([...likely.keys(), ...(ranks?.keys() ?? [])])].sort(inOrder);
  const listed = [...new Set([chosen, ...(isShort ? range(names.length) : known.slice(0, MOST_LISTED))])];
  const remarkOn = (at: number): string | undefined => {
    const rank = ranks?.get(at);
    return likely.get(at) ?? (rank ? rankName(rank) : ranks && "not on their list");
  };
  return (
    <div class="controls partner">
      <label>
        {label}
        <select value={chosen} onChange={(event) => choose(Number(event.currentTarget.value))}>
          {listed.sort(inOrder).map((at) => (
            <option key={at} value={at}>
              {names[at]}
              {remarkOn(at) && ` (${remarkOn(at)})`}
            </option>
          ))}
        </select>
      </label>
      {!isShort && (
        <SearchBox
          aria-label="Search for another"
          placeholder={`Search all ${grouped(names.length)}`}
          index={index}
          pick={(picked) => typeof picked === "number" && choose(picked)}
        />
      )}
    </div>
  );
}
