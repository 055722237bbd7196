// A form may have a column for each of fifty places, and nobody should have to set them one by one.

import type { JSX } from "preact";
import { counted } from "../../text";
import { type Edit, useDesk } from "../desk";
import type { Table } from "../engine/protocol";
import { titleOf } from "./ColumnHead";

const IN_RUNS = ["score", "rank", "cost", "choice"];
/** What the rest of a grid of words is taken for, until it is known to be one. */
const YIELDING = ["ignore", "choice", "name"];

interface Props {
  table: Table;
  at: number;
  correct: (edit: Edit) => void;
}

/** Offers the role of the last column that was set to those after it, as far as nothing else is known of them. */
export function SameRole({ table, at, correct }: Props): JSX.Element | null {
  const { reader } = useDesk();
  const { layout, columns } = table;
  const model = columns.findLastIndex(({ role, isStated }) => isStated && IN_RUNS.includes(role));
  const role = columns[model]?.role;
  const end = columns.findIndex(
    (own, column) => column > model && (own.isStated || !YIELDING.includes(own.role)),
  );
  const last = end < 0 ? columns.length : end;
  const count = last - model - 1;
  if (!role || count < 2 || (layout !== "wide" && layout !== "matrix")) return null;
  const apply = (): void =>
    correct(async (now) => ({
      ...now,
      draft: await reader.ask("setSameRole", now, { table: at, column: model, last: last - 1 }),
    }));
  return (
    <button type="button" class="likewise" onClick={apply}>
      Read the {counted(count, "column")} after “<bdi>{titleOf(table, model)}</bdi>” in the same way
    </button>
  );
}
