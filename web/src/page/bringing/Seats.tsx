// How many each place takes, and whether that is enough.

import { sum } from "d3-array";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../text";
import { NumberBox } from "../controls/NumberBox";
import { type Read, useDesk } from "../desk";
import { has } from "../work/work";
import { SeatList } from "./SeatList";
import { seatsIn, UNLIMITED, useSeating } from "./seating";
import { withoutTypedSeats } from "./typedSeats";

export function Seats({ read }: { read: Read }): JSX.Element | null {
  const { work, edit } = useDesk();
  const seating = useSeating(read);
  const { source, rows, missing, unnamed, add, remove, setAll } = seating;
  const [isOpen, setOpen] = useState(source === "typed");
  const { content } = read.inspection;
  if (!content && source !== "typed") return null;
  const isAssign = work.draft.problem === "assign";
  const isDefault = source === "none" && !has(work, "seats");
  const isFiled = source === "file" || source === "fixed";
  const [people, seats] = [content?.groups[0], seatsIn(content)];
  const wanted = sum(people?.capacities ?? []);
  // With periods a seat is taken several times over, and with no limit a person wants every place.
  const isCounted = seats !== undefined && !has(work, "periods") && wanted < UNLIMITED;
  const lacking = isCounted ? wanted - seats : 0;
  const alike = !isDefault && rows.every((own) => own.seats === rows[0]?.seats) ? rows[0]?.seats : undefined;
  if (source === "fixed" && lacking <= 0) return null;
  return (
    <section
      class={isDefault && lacking > 0 ? "data-card due" : "data-card"}
      aria-label="Seats"
      tabIndex={-1}
    >
      <div class="card-head">
        <h2>{isFiled ? "Seats" : "How many does each place take?"}</h2>
        {!isFiled && (
          <NumberBox
            label="Seats in every place"
            isCount
            value={alike ?? ""}
            placeholder={isDefault ? "1" : ""}
            set={setAll}
          />
        )}
        {isDefault && <span class="aside">No file says, so each takes one.</span>}
        <b class={lacking > 0 ? "tally short" : "tally"} role="status">
          {people &&
            seats !== undefined &&
            `${counted(seats, "seat")} for ${counted(people.names.length, "person", "people")}`}
          {lacking > 0 && `: ${counted(lacking, "seat")} too few`}
        </b>
      </div>
      {missing.length > 0 && (
        <div class="controls">
          <span>
            The wishes now name {counted(missing.length, "place")} without seats, such as “
            <bdi>{missing[0]}</bdi>”.
          </span>
          <button type="button" class="primary" onClick={() => add(missing)}>
            Add to the list
          </button>
        </div>
      )}
      {unnamed.size > 0 && (
        <div class="controls">
          <span>
            The wishes do not name {counted(unnamed.size, "typed place")}, such as “
            <bdi>{[...unnamed][0]}</bdi>”.
          </span>
          <button type="button" onClick={() => remove(unnamed)}>
            Remove from the list
          </button>
        </div>
      )}
      {source !== "fixed" && (
        <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>{isFiled ? "Type other numbers than the file’s" : "Or a number for each place"}</summary>
          {isOpen && <SeatList seating={seating} isAssign={isAssign} />}
          {source === "typed" && (
            <button type="button" onClick={() => edit(withoutTypedSeats)}>
              Clear the typed seats
            </button>
          )}
        </details>
      )}
    </section>
  );
}
