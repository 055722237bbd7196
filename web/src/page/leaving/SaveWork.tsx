import type { JSX } from "preact";
import type { View } from "../../view";
import { useDesk } from "../desk";
import type { Work } from "../work/work";
import { download, namedAfter } from "./download";
import { toSave } from "./view";

/** The button in the bar at the top. It calls `saved` with the work once that is downloaded. */
export function SaveWork({ view, saved }: { view: View; saved: (work: Work) => void }): JSX.Element {
  const { work, reader, fail } = useDesk();
  const save = async (): Promise<void> => {
    download(
      await reader.ask("save", work, { withFiles: true, view: toSave(view) }),
      namedAfter(work.draft, "work.zip"),
    );
    saved(work);
  };
  return (
    <button
      type="button"
      title="Download one file with your data and your question, to open here later"
      disabled={work.files.size === 0}
      onClick={() => save().catch(fail)}
    >
      Save the work
    </button>
  );
}
