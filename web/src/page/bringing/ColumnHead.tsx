// What one column is read as, and why.

import type { JSX } from "preact";
import { capitalised, range } from "../../text";
import { useDesk } from "../desk";
import type { Table } from "../engine/protocol";
import { roleLabel, turnLabel, usualFirst } from "../words/roles";
import { Chooser } from "./Chooser";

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
  onFocus: () => void;
}

export function ColumnHead({ table, at, column, state, onFocus }: Props): JSX.Element {
  const { work, edit, reader } = useDesk();
  const { role, why, isStated } = table.columns[column] ?? {};
  if (role === undefined) return <td />;
  const title = titleOf(table, column);
  const set = (role: string | null, turn?: number): void =>
    edit(async (now) => ({
      ...now,
      draft: await reader.ask("setRole", now, { table: at, column, role, turn }),
    }));

  // Where the order counts, the column's own role is offered once for each turn, with the turn as its value.
  const order = table.orders.find((own) => own.includes(column) && table.columns[own[0] ?? 0]?.role === role);
  const turn = order?.indexOf(column) ?? 0;
  const turns = range(order?.length ?? 0).slice(Math.max(0, turn - MOST_MOVED), turn + MOST_MOVED + 1);
  const options = usualFirst([...new Set([...table.roles, role])]).flatMap((own): [string, string][] =>
    order && own === role
      ? turns.map((turn) => [String(turn), turnLabel(role, turn)])
      : [[own, roleLabel(own, work.draft.problem, table.layout)]],
  );
  return (
    <td class={role === "ignore" ? `unused ${state}` : state}>
      <Chooser
        label={`What is “${title}”?`}
        value={order ? String(turn) : role}
        options={options}
        choose={(own) => (table.roles.includes(own) ? set(own) : set(role, Number(own)))}
        onFocus={onFocus}
      />
      {isStated ? (
        <small class="stated">
          {state ? <b>Please check</b> : "Set by you"}
          <button type="button" aria-label={`Reset “${title}”`} onClick={() => set(null)}>
            Reset
          </button>
        </small>
      ) : (
        <small class="why" title={why}>
          {state && <b>Please check. </b>}
          {capitalised(why ?? "")}
        </small>
      )}
    </td>
  );
}
