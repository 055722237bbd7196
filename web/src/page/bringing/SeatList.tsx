// A box for each place's seats, with a search among the places.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { byName, counted, grouped } from "../../text";
import { NumberBox } from "../controls/NumberBox";
import { Index } from "../controls/search";
import type { Seating } from "./seating";
import type { SeatRow } from "./typedSeats";

const ROWS_AT_ONCE = 24;
/** More are left in the order of the file, since sorting them would hold the page up. */
const MOST_SORTED = 2000;

export function SeatList({ seating, isAssign }: { seating: Seating; isAssign: boolean }): JSX.Element {
  const { rows, usual, unnamed, change, add, remove } = seating;
  const [sought, seek] = useState("");
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const [wantsMinimum, setWantsMinimum] = useState(false);
  const hasMinimum = rows.some(({ minimum }) => minimum !== "");
  const name = sought.trim();
  const [sorted, index] = useMemo(() => {
    const all = rows.length > MOST_SORTED ? rows : rows.toSorted((a, b) => byName(a.place, b.place));
    return [all, Index.of(all.map(({ place }) => place))] as const;
  }, [rows]);
  const found = name === "" ? undefined : index.find(name);
  const fitting = found?.positions.flatMap((at) => sorted[at] ?? []) ?? sorted;
  const isNew = isAssign && found !== undefined && found.exact === undefined;
  const set = (place: string, part: Partial<SeatRow>): void =>
    change((all) => all.map((own) => (own.place === place ? { ...own, ...part } : own)));
  const finding = isAssign ? "Find or add a place" : "Find a place";
  return (
    <>
      <div class="controls">
        <input
          type="search"
          aria-label={finding}
          placeholder={finding}
          value={sought}
          onInput={({ currentTarget }) => seek(currentTarget.value)}
          onKeyDown={({ key }) => key === "Enter" && isNew && fitting.length === 0 && add([name])}
        />
        {isNew && (
          <button type="button" onClick={() => add([name])}>
            Add “<bdi>{name}</bdi>”
          </button>
        )}
        {isAssign && (
          <label>
            <input
              type="checkbox"
              checked={wantsMinimum || hasMinimum}
              onChange={({ currentTarget: { checked } }) => {
                setWantsMinimum(checked);
                if (hasMinimum) change((all) => all.map((own) => ({ ...own, minimum: "" })));
              }}
            />{" "}
            Some need a minimum
          </label>
        )}
      </div>
      <ul class="seat-list">
        {fitting.slice(0, most).map(({ place, seats, minimum }) => (
          <li key={place}>
            <bdi>{place}</bdi>
            <NumberBox
              label={`Seats: ${place}`}
              isCount
              value={seats}
              set={(own) => set(place, { seats: own || usual })}
            />
            {(wantsMinimum || hasMinimum) && (
              <>
                <small aria-hidden="true">at least</small>
                <NumberBox
                  label={`At least: ${place}`}
                  isCount
                  value={minimum}
                  placeholder="0"
                  set={(own) => set(place, { minimum: own })}
                />
              </>
            )}
            {unnamed.has(place) && (
              <button
                type="button"
                aria-label={`Remove the place ${place}`}
                onClick={() => remove(new Set([place]))}
              >
                ×
              </button>
            )}
          </li>
        ))}
      </ul>
      {fitting.length > most && (
        <div class="controls">
          <button type="button" onClick={() => setMost(most * 4)}>
            Show more
          </button>
          {grouped(most)} of {counted(found?.total ?? fitting.length, "place")} are shown.
        </div>
      )}
    </>
  );
}
