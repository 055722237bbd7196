// Keeps the engine's reading of the files in step with the work.

import { useEffect, useState } from "preact/hooks";
import type { Desk } from "./desk";
import type { Engine } from "./engine/client";
import { Failure, remarkOn } from "./engine/failure";
import type { Inspection } from "./engine/protocol";
import type { Work } from "./work/work";

function unread(error: unknown): Inspection {
  const remark = remarkOn(error) ?? Failure.of("Reading was stopped.", "Undo, or bring another file.").remark;
  return { tables: [], remarks: [remark], sheets: {}, words: [], content: null };
}

/** The earlier one itself if it still holds, so that nothing which was made from it is made again. */
async function inspected(work: Work, earlier: Desk["read"], reader: Engine): Promise<Inspection> {
  const holds =
    earlier?.work.files === work.files &&
    earlier.inspection.content !== null &&
    (await reader.ask("readsAlike", work, { other: earlier.work.draft }));
  return holds ? earlier.inspection : reader.ask("inspect", work);
}

/** Only one reading is under way at a time, so a run of edits costs two. */
export function useReading(work: Work, reader: Engine): Pick<Desk, "read" | "isReading"> {
  const [read, setRead] = useState<Desk["read"]>(null);
  const [isBusy, setBusy] = useState(false);
  const hasInput = work.draft.inputs.length > 0;
  const isReading = hasInput && read?.work !== work;
  useEffect(() => {
    if (isBusy || !isReading) return;
    setBusy(true);
    void inspected(work, read, reader)
      .catch(unread)
      .then((inspection) => {
        setRead({ work, inspection });
        setBusy(false);
      });
  }, [work, read, reader, isBusy, isReading]);
  return { read: hasInput ? read : null, isReading };
}
