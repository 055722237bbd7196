// Ways past a refusal that the engine cannot offer, since they are about the page's files and menus.

import type { JSX } from "preact";
import { type Read, useDesk } from "../desk";
import { has, withUses } from "../work/work";
import { unusableFile, withUsableFiles } from "./sorting";

export function WaysOut({ read: { work, inspection } }: { read: Read }): JSX.Element | null {
  const { edit, reader } = useDesk();
  const hasUnusable = unusableFile(work, inspection) !== undefined;
  // Words that lack their values are the next step, and no sign of a wrong role.
  const mayReset = has(work, "column") && inspection.words.length === 0;
  if (!hasUnusable && !mayReset) return null;
  return (
    <div class="controls">
      {hasUnusable && (
        <button type="button" onClick={() => edit((now) => withUsableFiles(now, reader))}>
          Keep only the files that can be read
        </button>
      )}
      {mayReset && (
        <button type="button" onClick={() => edit((now) => withUses(now, "column", []))}>
          Reset all columns
        </button>
      )}
    </div>
  );
}
