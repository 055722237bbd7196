// What the engine says beside an answer. Whatever might make it wrong comes first.

import type { JSX } from "preact";
import { counted } from "../../text";
import { useDesk } from "../desk";
import type { Remark } from "../engine/protocol";
import { Remarks } from "../parts/Remarks";

export function Counsel({ remarks }: { remarks: Remark[] }): JSX.Element {
  const { solve } = useDesk();
  const those = (...levels: Remark["level"][]): Remark[] =>
    remarks.filter(({ level }) => levels.includes(level));
  const notes = those("note");
  return (
    <>
      <Remarks remarks={[...those("warning", "doubt"), ...those("advice")]} act={solve} />
      {notes.length > 0 && (
        <details class="input-notes">
          <summary>{counted(notes.length, "note")} on how your data was read</summary>
          <Remarks remarks={notes} act={solve} />
        </details>
      )}
    </>
  );
}
