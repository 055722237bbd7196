// The rows of a table that are in view, fetched from the engine as they are needed.

import { useEffect, useState } from "preact/hooks";
import { useDesk } from "../desk";
import type { Rows } from "../engine/protocol";
import type { Work } from "../work/work";

export interface Fetched extends Rows {
  from: number;
}

const NONE: Rows = { total: 0, width: 0, rows: [] };

/** Only one call is under way at a time, so fast scrolling skips what it has passed. The last rows stay until then. */
export function useRows(work: Work, table: number, from: number, count: number): Fetched | undefined {
  const { reader } = useDesk();
  const [held, hold] = useState<Fetched & { work: Work; table: number }>();
  const [isBusy, setBusy] = useState(false);
  const isDue = held?.work !== work || held.table !== table || held.from !== from;
  useEffect(() => {
    if (isBusy || !isDue) return;
    setBusy(true);
    void reader
      .ask("rows", work, { table, from, count })
      // What is wrong with a table is told by its inspection.
      .catch(() => NONE)
      .then((rows) => {
        hold({ ...rows, from, work, table });
        setBusy(false);
      });
  }, [reader, work, table, from, count, isBusy, isDue]);
  return held;
}
