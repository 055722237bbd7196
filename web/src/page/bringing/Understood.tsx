// What the engine made of the files.

import type { JSX } from "preact";
import { counted, grouped } from "../../text";
import type { Read } from "../desk";
import type { Content, Problem, Remark } from "../engine/protocol";
import { atLevels, FoldedRemarks, Remarks } from "../parts/Remarks";
import { OneSided } from "./OneSided";
import { Seats } from "./Seats";
import { Sheets } from "./Sheets";
import { seatsIn } from "./seating";
import { TableView } from "./TableView";
import { TYPED } from "./typedSeats";
import { WaysOut } from "./WaysOut";
import { WordValues } from "./WordValues";

function inBrief(content: Content, problem: Problem): string {
  const { groups, network, barredSeats } = content;
  const [first = 0, second = 0] = groups.map(({ names }) => names.length);
  if (network) return `${counted(first, "junction")} and ${counted(network.edgeCount, "link")}`;
  if (problem === "poset") return counted(first, "thing");
  if (problem === "lattice") return `${counted(first, "item")} to plan`;
  const seats = seatsIn(content);
  const sides =
    problem === "assign"
      ? `${counted(first, "person", "people")} and ${counted(second, "place")}`
      : groups.map(({ names, noun }) => `${grouped(names.length)} ${noun}`).join(" and ");
  if (seats === undefined) return sides;
  const limited = barredSeats > 0 ? " within the supervisors’ limits" : "";
  return `${sides}, with ${counted(seats, "seat")}${limited}`;
}

export function Understood({ read }: { read: Read }): JSX.Element {
  const { work, inspection } = read;
  const { tables, remarks, content } = inspection;
  const { problem } = work.draft;
  const [errors, notes] = [atLevels(remarks, "error"), atLevels(remarks, "note")];
  const doubts = atLevels(remarks, "doubt", "warning");
  const shown = [...tables.entries()].filter(([, { file }]) => file !== TYPED);
  const tableOf = ({ columns }: Remark) => shown.find(([own]) => own === columns[0]?.[0])?.[0];
  return (
    <>
      <div role="status">
        {content && errors.length === 0 && (
          <p class="understood">
            <b>Found {inBrief(content, problem)}.</b>{" "}
            {doubts.length > 0 &&
              `There ${doubts.length > 1 ? "are" : "is"} ${counted(doubts.length, "thing")} to check below.`}
            {shown.length === 0 &&
              " This kind of file says what everything in it is, so there are no columns to check."}
          </p>
        )}
      </div>
      <Remarks remarks={[...errors, ...doubts.filter((own) => tableOf(own) === undefined)]} />
      {!content && <WaysOut read={read} />}
      {problem === "match" && <OneSided read={read} />}
      <Sheets read={read} />
      <WordValues inspection={inspection} />
      {(problem === "assign" || problem === "match") && <Seats read={read} />}
      {shown.map(([position, table]) => (
        <TableView
          key={JSON.stringify([
            table.file,
            table.sheet,
            table.side,
            table.headerRow === null && table.layout,
          ])}
          read={read}
          at={position}
          table={table}
          remarks={doubts.filter((own) => tableOf(own) === position)}
        />
      ))}
      <FoldedRemarks
        remarks={notes}
      >{`${counted(notes.length, "note")} on how your data was read`}</FoldedRemarks>
    </>
  );
}
