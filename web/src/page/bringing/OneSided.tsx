// The ways on for a matching of which only one side has come.

import type { JSX } from "preact";
import { Option } from "../controls/Option";
import type { Read } from "../desk";
import { JOBS } from "../words/jobs";
import { has } from "../work/work";

export function OneSided({ read: { work, inspection } }: { read: Read }): JSX.Element | null {
  const hasPriority = has(work, "priority") || has(work, "priority-rank");
  const isAlone = !inspection.content && inspection.tables.length === 1;
  if (work.draft.inputs.length > 1 || !(hasPriority || isAlone)) return null;
  return (
    <section class="data-card" aria-label="With one side only">
      <h2>Does only one side have wishes?</h2>
      <p>
        If both do, add the other side’s file above. If not, let every place rank the people by one column, or
        change the job to “{JOBS.assign.title}”.
      </p>
      <div class="asks">
        <Option name="priority" />
      </div>
    </section>
  );
}
