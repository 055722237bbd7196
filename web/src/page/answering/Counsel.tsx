// What the engine says beside an answer. Whatever might make it wrong comes first.

import type { JSX } from "preact";
import { counted } from "../../text";
import type { Edit } from "../desk";
import type { Remark } from "../engine/protocol";
import { Remarks } from "../parts/Remarks";

export function Counsel({ remarks, act }: { remarks: Remark[]; act: (edit: Edit) => void }): JSX.Element {
  const those = (...levels: Remark["level"][]): Remark[] =>
    remarks.filter(({ level }) => levels.includes(level));
  const notes = those("note");
  return (
    <>
      <Remarks remarks={[...those("warning", "doubt"), ...those("advice")]} act={act} />
      {notes.length > 0 && (
        <details class="input-notes">
          <summary>{counted(notes.length, "note")} on how your data was read</summary>
          <Remarks remarks={notes} act={act} />
        </details>
      )}
    </>
  );
}
