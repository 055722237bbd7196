// Which sheets of the workbooks are read.

import type { JSX } from "preact";
import { type Read, useDesk } from "../desk";
import type { Engine } from "../engine/client";
import { has, usesOf, valueFor, type Work, withUses } from "../work/work";
import { Chooser } from "./Chooser";
import { inspected, titlesIn, withoutReading } from "./settings";

/** What each use of the option is for, since they count by position, and the file that it is about. */
function turns(work: Work): [label: string, file: string | undefined][] {
  const { problem, inputs, options } = work.draft;
  const [first, second = first] = inputs;
  const [seats, groups] = ["capacities", "groups"].map((option) => valueFor(work, option) ?? first);
  if (problem === "poset") return [["Sheet", first]];
  if (problem === "assign" || options.groups || options.priority || options["priority-rank"]) {
    return [
      ["Sheet of the people", first],
      ["Sheet of the places", seats],
      ["Sheet of the supervisors", groups],
    ];
  }
  return [
    ["Sheet of one side", first],
    ["Sheet of the other side", second],
    ["Sheet of the seats", seats],
  ];
}

const sheetsOf = ({ inspection: { sheets } }: Read, file = ""): string[] =>
  (Object.hasOwn(sheets, file) && sheets[file]) || [];

/** Those that are stated, or else those that were found. */
function chosenSheets({ work, inspection }: Read): string[] {
  // One sheet is two tables if it holds both sides.
  const found = new Map(inspection.tables.map(({ file, sheet }) => [`${file}:${sheet}`, sheet ?? []]));
  return (has(work, "sheet") ? usesOf(work, "sheet") : [...found.values()]).flat();
}

/** What was said of how to read the first table stays, unless its columns are now others. */
async function withSheets(work: Work, sheets: string[], reader: Engine): Promise<Work> {
  const [file = "", uses] = [work.draft.inputs[0], sheets.map((sheet) => [sheet])];
  const titles = async (own: Work) => titlesIn(own, file, await inspected(own, reader))[0]?.join("\n");
  const [before, after] = [await titles(work), await titles(withUses(work, "sheet", uses))];
  const isOther = before !== undefined && after !== undefined && before !== after;
  return withUses(isOther ? await withoutReading(work, file, true, reader) : work, "sheet", uses);
}

export function Sheets({ read }: { read: Read }): JSX.Element {
  return read.work.draft.problem === "cut" ? <AnySheets read={read} /> : <SheetsInTurn read={read} />;
}

function AnySheets({ read }: { read: Read }): JSX.Element | null {
  const { edit, reader } = useDesk();
  const { inputs } = read.work.draft;
  const [all, chosen] = [[...new Set(inputs.flatMap((file) => sheetsOf(read, file)))], chosenSheets(read)];
  if (inputs.every((file) => sheetsOf(read, file).length < 2)) return null;
  const toggle = (sheet: string): void =>
    edit((now) => {
      const ticked = chosenSheets({ ...read, work: now });
      return withSheets(
        now,
        all.filter((own) => ticked.includes(own) !== (own === sheet)),
        reader,
      );
    });
  return (
    <fieldset class="sheets">
      <legend>Sheets that hold the network’s links</legend>
      {all.map((sheet) => (
        <label key={sheet}>
          <input type="checkbox" checked={chosen.includes(sheet)} onChange={() => toggle(sheet)} />{" "}
          <bdi>{sheet}</bdi>
        </label>
      ))}
    </fieldset>
  );
}

function SheetsInTurn({ read }: { read: Read }): JSX.Element | null {
  const { edit, reader } = useDesk();
  const all = turns(read.work).map(([label, file]) => ({ label, file, sheets: sheetsOf(read, file) }));
  // They count from the first workbook, and cannot leave a gap.
  const counting = all.slice(all.findIndex(({ sheets }) => sheets.length > 0));
  const open = counting.filter((_, at) => counting.slice(0, at + 1).every(({ sheets }) => sheets.length > 0));
  const chosenIn = (work: Work): string[] => {
    const found = chosenSheets({ ...read, work });
    // A workbook with one sheet leaves no choice, but takes its turn.
    return found.length === 0 && open[0]?.sheets.length === 1 ? open[0].sheets : found;
  };
  const chosen = chosenIn(read.work);
  const set = (at: number, sheet: string): void =>
    edit((now) => {
      const earlier = chosenIn(now);
      const next = open.map(({ file }, turn) => {
        // A sheet that had another turn changes places with this one's.
        const isTaken = earlier[turn] === sheet && file === open[at]?.file;
        return turn === at ? sheet : (earlier[isTaken ? at : turn] ?? "");
      });
      return withSheets(now, next.slice(0, [...next, ""].indexOf("")), reader);
    });
  const choosers = open.slice(0, chosen.length + 1).flatMap(({ label, file, sheets }, at) => {
    if (sheets.length < 2) return [];
    const none = at > 0 && file === open[0]?.file ? "None" : "Find it for me";
    const options = ["", ...sheets].map((sheet): [string, string] => [sheet, sheet || none]);
    return (
      <Chooser
        key={label}
        label={label}
        isLabelled
        value={chosen[at] ?? ""}
        options={options}
        choose={(sheet) => set(at, sheet)}
      />
    );
  });
  return choosers.length > 0 ? <div class="sheets">{choosers}</div> : null;
}
