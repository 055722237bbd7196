// The work as it is now, and as it was before each edit.

import { useRef, useState } from "preact/hooks";
import type { Edit } from "./desk";
import type { Work } from "./work/work";

const MOST_UNDONE = 100;

export interface Editing {
  work: Work;
  /** Gives the work after the edit. An edit starts from the one before it, even if that is not yet shown. */
  edit: (edit: Edit) => Promise<Work>;
  undo: (() => Promise<Work>) | undefined;
}

export function useEditing(first: Work): Editing {
  const [[work, ...earlier], show] = useState<[Work, ...Work[]]>([first]);
  const latest = useRef(Promise.resolve<[Work, ...Work[]]>([first]));
  const inTurn = (step: (versions: [Work, ...Work[]]) => Promise<[Work, ...Work[]]>): Promise<Work> => {
    const before = latest.current;
    const after = before.then(step);
    latest.current = after.catch(() => before);
    return after.then((versions) => {
      show(versions);
      return versions[0];
    });
  };
  const edit = (edit: Edit): Promise<Work> =>
    inTurn(async (versions) => {
      const next = await edit(versions[0]);
      return next === versions[0] ? versions : [next, ...versions.slice(0, MOST_UNDONE)];
    });
  const undo = (): Promise<Work> => inTurn(async ([now, last = now, ...rest]) => [last, ...rest]);
  return { work, edit, undo: earlier.length > 0 ? undo : undefined };
}
