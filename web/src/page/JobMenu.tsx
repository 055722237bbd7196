import type { JSX } from "preact";
import { received } from "./bringing/receive";
import { useDesk } from "./desk";
import type { Problem } from "./engine/protocol";
import { JOBS } from "./words/jobs";
import { filesNeeded } from "./work/files";
import { blank } from "./work/work";

/** Another job for the same files. */
export function JobMenu(): JSX.Element {
  const { work, catalogue, reader, edit } = useDesk();
  const choose = (problem: Problem): void =>
    edit(({ draft, files }) => {
      const used = filesNeeded(draft, catalogue).map((name) => new File([files.get(name) ?? ""], name));
      return received(blank(problem), used, reader);
    });
  return (
    <label class="job-menu">
      Job{" "}
      <select value={work.draft.problem} onChange={(event) => choose(event.currentTarget.value as Problem)}>
        {Object.entries(JOBS).map(([problem, { title }]) => (
          <option key={problem} value={problem}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
}
