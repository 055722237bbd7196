// How many each place takes, and whether that is enough.

import { sum } from "d3-array";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { byName, counted, grouped } from "../../text";
import { useDesk } from "../desk";
import type { Content, Inspection } from "../engine/protocol";
import { has, valueFor, type Work } from "../work";
import { NumberBox } from "./NumberBox";
import { type Seating, useSeating } from "./seating";
import { hasTypedSeats, type Seats as Row, withoutTypedSeats } from "./typedSeats";

const ROWS_AT_ONCE = 48;
/** The engine's number for a capacity without a limit. */
const UNLIMITED = 2 ** 32 - 1;

/** Such as "120 seats", or nothing if some place has no limit. */
export function seatsIn({ groups }: Content): number | undefined {
  const capacities = groups[1]?.capacities;
  return capacities && !capacities.includes(UNLIMITED) ? sum(capacities) : undefined;
}

export function Seats({ read }: { read: { work: Work; inspection: Inspection } }): JSX.Element | null {
  const { work, edit } = useDesk();
  const seating = useSeating(read);
  const { rows, missing, isGiven, change, setAll } = seating;
  const { content } = read.inspection;
  const [isAssign, isTyped] = [work.draft.problem === "assign", hasTypedSeats(work)];
  if (isGiven || (!content && !isTyped)) return null;
  const isDefault = !isTyped && !has(work, "seats");
  const [people, seats] = [content?.groups[0], content ? seatsIn(content) : undefined];
  const lacking = has(work, "periods")
    ? 0
    : sum(people?.capacities ?? []) - (seats ?? Number.POSITIVE_INFINITY);
  const alike = rows.every((own) => own.seats === rows[0]?.seats) && !isDefault ? rows[0]?.seats : undefined;
  const usual = valueFor(work, "seats") ?? "1";
  const addMissing = (): void =>
    change((all) => [...all, ...missing.map((place) => ({ place, seats: usual, minimum: "" }))]);
  return (
    <section
      class={isDefault && lacking > 0 ? "data-card due" : "data-card"}
      aria-label="Seats"
      tabIndex={-1}
    >
      <h2>How many does each place take?</h2>
      {isDefault && (
        <p>No file gives the seats, so each place takes just one. Type them here to change that.</p>
      )}
      <div class="controls">
        <span aria-hidden="true">Seats in every place</span>
        <NumberBox
          label="Seats in every place"
          isCount
          value={alike ?? ""}
          placeholder={isDefault ? "1" : ""}
          set={setAll}
        />
        {people && seats !== undefined && (
          <b class={lacking > 0 ? "tally short" : "tally"} role="status">
            {counted(seats, "seat")} for {grouped(people.names.length)} {people.noun}
            {lacking > 0 && `: ${grouped(lacking)} too few`}
          </b>
        )}
      </div>
      {missing.length > 0 && (
        <div class="controls">
          <span>
            The wishes now name {counted(missing.length, "place")} without seats, such as{" "}
            <bdi>“{missing[0]}”</bdi>.
          </span>
          <button type="button" class="primary" onClick={addMissing}>
            Add to the list
          </button>
        </div>
      )}
      <details open={isAssign || isTyped || undefined}>
        <summary>Or a number for each place</summary>
        <EachPlace seating={seating} isAssign={isAssign} usual={usual} />
        {isTyped && (
          <button type="button" onClick={() => edit(withoutTypedSeats)}>
            Clear the typed seats
          </button>
        )}
      </details>
    </section>
  );
}

function EachPlace({
  seating,
  isAssign,
  usual,
}: {
  seating: Seating;
  isAssign: boolean;
  usual: string;
}): JSX.Element {
  const { rows, change } = seating;
  const [sought, seek] = useState("");
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const [wantsMinimum, setWantsMinimum] = useState(false);
  const hasMinimum = rows.some(({ minimum }) => minimum !== "");
  const name = sought.trim();
  const fitting = rows
    .filter(({ place }) => place.toLowerCase().includes(name.toLowerCase()))
    .sort((a, b) => byName(a.place, b.place));
  const isNew = name !== "" && !fitting.some(({ place }) => place.toLowerCase() === name.toLowerCase());
  const set = (place: string, part: Partial<Row>): void =>
    change((all) => all.map((own) => (own.place === place ? { ...own, ...part } : own)));
  const add = (): void => {
    change((all) => [...all, { place: name, seats: usual, minimum: "" }]);
    seek("");
  };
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
          onKeyDown={({ key }) => key === "Enter" && isAssign && isNew && fitting.length === 0 && add()}
        />
        {isAssign && isNew && (
          <button type="button" onClick={add}>
            Add <bdi>“{name}”</bdi>
          </button>
        )}
        {isAssign && !hasMinimum && (
          <label>
            <input type="checkbox" checked={wantsMinimum} onChange={() => setWantsMinimum(!wantsMinimum)} />{" "}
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
          <button type="button" onClick={() => setMost(most * 2)}>
            Show more
          </button>
          {grouped(most)} of {counted(fitting.length, "place")} are shown.
        </div>
      )}
    </>
  );
}
