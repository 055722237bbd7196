// A box for each place's seats, with a search among the places.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { byName, counted, grouped } from "../../text";
import { NumberBox } from "../controls/NumberBox";
import type { Seating } from "./seating";
import type { Seats } from "./typedSeats";

const ROWS_AT_ONCE = 24;

export function SeatList({ seating, isAssign }: { seating: Seating; isAssign: boolean }): JSX.Element {
  const { rows, usual, change, add } = seating;
  const [sought, seek] = useState("");
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const [wantsMinimum, setWantsMinimum] = useState(false);
  const hasMinimum = rows.some(({ minimum }) => minimum !== "");
  const name = sought.trim();
  const sorted = useMemo(() => rows.toSorted((a, b) => byName(a.place, b.place)), [rows]);
  const fitting = sorted.filter(({ place }) => place.toLowerCase().includes(name.toLowerCase()));
  const isNew =
    isAssign && name !== "" && fitting.every(({ place }) => place.toLowerCase() !== name.toLowerCase());
  const set = (place: string, part: Partial<Seats>): void =>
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
          </li>
        ))}
      </ul>
      {fitting.length > most && (
        <div class="controls">
          <button type="button" onClick={() => setMost(most * 4)}>
            Show more
          </button>
          {grouped(most)} of {counted(fitting.length, "place")} are shown.
        </div>
      )}
    </>
  );
}
