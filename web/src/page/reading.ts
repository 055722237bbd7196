// Keeps the engine's reading of the files in step with the work.

import { useEffect, useState } from "preact/hooks";
import type { Desk } from "./desk";
import type { Engine } from "./engine/client";
import { remarkOn } from "./engine/failure";
import type { Inspection } from "./engine/protocol";
import type { Work } from "./work/work";

function unread(error: unknown): Inspection {
  const remark = remarkOn(error);
  return { tables: [], remarks: remark ? [remark] : [], sheets: {}, words: [], content: null };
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
    void reader
      .ask("inspect", work)
      .catch(unread)
      .then((inspection) => {
        setRead({ work, inspection });
        setBusy(false);
      });
  }, [work, reader, isBusy, isReading]);
  return { read: hasInput ? read : null, isReading };
}
