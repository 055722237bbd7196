// Nothing is stored in the browser, so leaving loses whatever was not saved.

import { useEffect, useState } from "preact/hooks";
import type { Work } from "./work/work";

export interface Unsaved {
  saved: (work: Work) => void;
  /** Asks the person, if anything would be lost. */
  mayLeave: () => boolean;
}

export function useUnsaved(work: Work, isSavedAtFirst: boolean): Unsaved {
  const [lastSaved, saved] = useState(isSavedAtFirst ? work : null);
  const isUnsaved = work !== lastSaved && work.files.size > 0;
  useEffect(() => {
    const ask = (event: Event): void => event.preventDefault();
    if (isUnsaved) addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isUnsaved]);
  return { saved, mayLeave: () => !isUnsaved || confirm("This work is not saved. Leave it all the same?") };
}
