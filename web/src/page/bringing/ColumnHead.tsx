// What one column is read as, and why.

import type { JSX } from "preact";
import { capitalised, range } from "../../text";
import { type Edit, useDesk } from "../desk";
import type { Table } from "../engine/protocol";
import { roleLabel, turnLabel, usualFirst } from "../words/roles";
import type { Work } from "../work/work";
import { Chooser } from "./Chooser";
import { offeredUses, USES, usesOfColumn, withColumnUse, withoutColumnUses } from "./uses";

/** A column can be moved so many turns at once, since a list may have thousands. */
const MOST_MOVED = 15;

export const titleOf = ({ columns }: Table, column: number): string =>
  columns[column]?.title || `Column ${column + 1}`;

interface Props {
  table: Table;
  /** The table's position. */
  at: number;
  column: number;
  /** Whether a remark is about it. */
  state: "refused" | "doubted" | "";
  correct: (edit: Edit) => void;
  onFocus: () => void;
}

export function ColumnHead({ table, at, column, state, correct, onFocus }: Props): JSX.Element {
  const { work, catalogue, reader } = useDesk();
  const facts = table.columns[column];
  if (!facts) return <td />;
  const { role, why, isStated } = facts;
  const title = titleOf(table, column);
  const uses = usesOfColumn(work, facts);
  const withRole = async (now: Work, role: string | null, turn?: number): Promise<Work> => ({
    ...now,
    draft: await reader.ask("setRole", now, { table: at, column, role, turn }),
  });
  const unused = (now: Work): Work => withoutColumnUses(now, facts);
  const choose = (own: string): void =>
    correct(async (now) => {
      if (!USES.has(own)) {
        if (!table.roles.includes(own)) return withRole(now, role, Number(own));
        return withRole(own === "ignore" ? unused(now) : now, own);
      }
      // A column can be shown whatever its role is, but one that is added up should not count twice.
      const keepsRole = !isStated || (own === "show" && role !== "ignore");
      const start = keepsRole ? now : await withRole(now, null);
      return withColumnUse(catalogue, role === "ignore" ? unused(start) : start, facts, own);
    });

  // Where the order counts, the column's own role is offered once for each turn, with the turn as its value.
  const order = table.orders.find((own) => own.includes(column) && table.columns[own[0] ?? 0]?.role === role);
  const turn = order?.indexOf(column) ?? 0;
  const turns = range(order?.length ?? 0).slice(Math.max(0, turn - MOST_MOVED), turn + MOST_MOVED + 1);
  const options = usualFirst([...new Set([...table.roles, role])]).flatMap((own): [string, string][] =>
    order && own === role
      ? turns.map((turn) => [String(turn), turnLabel(role, turn)])
      : [[own, roleLabel(own, work.draft.problem, table.layout)]],
  );
  const further = offeredUses(catalogue, work, facts).map((own): [string, string] => [
    own,
    USES.get(own) ?? own,
  ]);
  const value = order ? String(turn) : (role === "ignore" && uses.at(-1)) || role;
  const besides = uses.find((own) => own !== value);
  const said = besides ? `Also ${besides === "show" ? "shown" : "added up"}` : "Set by you";
  // Every attribute of a graph's file has some reason to be there, which says nothing of those that are not used.
  const reason = role === "ignore" && table.headerRow === null ? "" : why;
  return (
    <td class={value === "ignore" ? `unused ${state}` : state}>
      <Chooser
        label={`What is “${title}”?`}
        value={value}
        options={[...options.slice(0, 1), ...further, ...options.slice(1)]}
        choose={choose}
        onFocus={onFocus}
      />
      {isStated || uses.length > 0 ? (
        <small class="stated">
          {state ? <b>Please check</b> : said}
          <button
            type="button"
            aria-label={`Reset “${title}”`}
            onClick={() => correct((now) => withRole(unused(now), null))}
          >
            Reset
          </button>
        </small>
      ) : (
        <small class="why" title={reason}>
          {state && <b>Please check. </b>}
          {capitalised(reason)}
        </small>
      )}
    </td>
  );
}
