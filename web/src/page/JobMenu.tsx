import type { JSX } from "preact";
import { Chooser } from "./bringing/Chooser";
import { withJob } from "./bringing/job";
import { useDesk } from "./desk";
import type { Problem } from "./engine/protocol";
import { JOBS } from "./words/jobs";

/** Another job for the same files. */
export function JobMenu(): JSX.Element {
  const { work, reader, edit } = useDesk();
  return (
    <div class="job-menu">
      <span aria-hidden="true">Job</span>{" "}
      <Chooser
        label="Job"
        value={work.draft.problem}
        options={Object.entries(JOBS).map(([problem, { title }]) => [problem, title])}
        choose={(problem) => edit((now) => withJob(now, problem as Problem, reader))}
      />
    </div>
  );
}
