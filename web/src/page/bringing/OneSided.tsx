// The ways on for a matching of which only one side has come.

import type { JSX } from "preact";
import { Option } from "../asking/Option";
import { type Read, useDesk } from "../desk";
import { JOBS } from "../words/jobs";
import { has } from "../work";

export function OneSided({ read: { work, inspection } }: { read: Read }): JSX.Element | null {
  const { edit, reader } = useDesk();
  const hasPriority = has(work, "priority") || has(work, "priority-rank");
  const isAlone = !inspection.content && inspection.tables.length === 1;
  if (work.draft.inputs.length > 1 || !(hasPriority || isAlone)) return null;
  const changes = [{ option: "problem", values: ["assign"], isRemoval: false }];
  const assign = (): void =>
    edit(async (now) => ({ ...now, draft: await reader.ask("apply", now, { changes }) }));
  return (
    <section class="data-card" aria-label="With one side only">
      <h2>Does only one side have wishes?</h2>
      <p>
        If both do, add the other side’s file above. If not, every place can rank the people by one column.
      </p>
      <div class="asks">
        <Option name="priority" />
      </div>
      {!hasPriority && (
        <div class="controls">
          If the places do not mind whom they get:
          <button type="button" onClick={assign}>
            {JOBS.assign.title}
          </button>
        </div>
      )}
    </section>
  );
}
