// Which sheets of the workbooks are read.

import type { JSX } from "preact";
import { type Read, useDesk } from "../desk";
import { usesOf, valueFor, type Work, withUses } from "../work";
import { unsaid } from "./arrangement";
import { Chooser } from "./Chooser";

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

export function Sheets({ read: { work, inspection } }: { read: Read }): JSX.Element | null {
  const { edit } = useDesk();
  const sheetsOf = (file = ""): string[] =>
    (Object.hasOwn(inspection.sheets, file) && inspection.sheets[file]) || [];
  const stated = usesOf(work, "sheet").flat();
  const guessed = inspection.tables.flatMap(({ sheet }) => sheet ?? []);
  const chosen = stated.length > 0 ? stated : [...new Set(guessed)];
  const choose = (sheets: string[], renewed: string | undefined): void =>
    edit((now) =>
      withUses(
        renewed ? unsaid(now, renewed) : now,
        "sheet",
        sheets.map((sheet) => [sheet]),
      ),
    );

  if (work.draft.problem === "cut") {
    const all = [...new Set(work.draft.inputs.flatMap(sheetsOf))];
    if (all.length < 2) return null;
    const toggle = (sheet: string): void =>
      choose(
        all.filter((own) => chosen.includes(own) !== (own === sheet)),
        work.draft.inputs[0],
      );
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

  const inWorkbooks = turns(work).filter(([, file]) => sheetsOf(file).length > 0);
  const values = inWorkbooks.map(
    ([, file], at) => chosen[at] ?? (at > 0 && file === inWorkbooks[0]?.[1] ? "" : soleOf(sheetsOf(file))),
  );
  const choosers = inWorkbooks.flatMap(([label, file], at) => {
    if (sheetsOf(file).length < 2 || values.slice(0, at).includes("")) return [];
    const set = (sheet: string): void => {
      // A sheet that had another turn gets this one's.
      const next = values.map((own, turn) =>
        turn === at ? sheet : own === sheet && inWorkbooks[turn]?.[1] === file ? (values[at] ?? "") : own,
      );
      choose(next.slice(0, [...next, ""].indexOf("")), at === 0 ? file : undefined);
    };
    const options = sheetsOf(file).map((sheet): [string, string] => [sheet, sheet]);
    const none = at === 0 ? "Find it for me" : "None";
    return (
      <Chooser
        key={label}
        label={label}
        isLabelled
        value={values[at] ?? ""}
        options={[["", none], ...options]}
        choose={set}
      />
    );
  });
  return choosers.length > 0 ? <div class="sheets">{choosers}</div> : null;
}

const soleOf = ([sheet = "", ...others]: string[]): string => (others.length > 0 ? "" : sheet);
