// What the engine says beside an answer, or in place of one.

import type { JSX } from "preact";
import { counted } from "../../text";
import { type Edit, useDesk } from "../desk";
import type { Remark } from "../engine/protocol";
import { atLevels, FoldedRemarks, Remarks } from "../parts/Remarks";
import { onGap } from "./words";

/** Whatever might make the answer wrong is in sight. Advice must not push the answer itself off the screen. */
export function Counsel({ remarks, act }: { remarks: Remark[]; act: (edit: Edit) => void }): JSX.Element {
  const [advice, notes] = [atLevels(remarks, "advice"), atLevels(remarks, "note")];
  const inSight = matchMedia("(width < 44rem)").matches ? 0 : 1;
  const rest = advice.slice(inSight);
  return (
    <>
      <Remarks remarks={[...atLevels(remarks, "warning", "doubt"), ...advice.slice(0, inSight)]} act={act} />
      <FoldedRemarks remarks={rest} act={act}>
        {`${counted(rest.length, inSight > 0 ? "more piece" : "piece")} of advice`}
      </FoldedRemarks>
      <FoldedRemarks remarks={notes} act={act}>
        {`${counted(notes.length, "note")} on how your data was read`}
      </FoldedRemarks>
    </>
  );
}

/** Why there is no answer. Its first remedy is the main way on. */
export function Refusal({ remark }: { remark: Remark }): JSX.Element {
  const { work, solve } = useDesk();
  const hasGap = remark.remedies.flat().some(({ option, isRemoval }) => option === "within" && !isRemoval);
  const help = hasGap ? [remark.help?.replace(/[^.?!]$/, "$&."), onGap(work.draft.problem)] : [remark.help];
  return <Remarks remarks={[{ ...remark, help: help.filter(Boolean).join(" ") }]} act={solve} isWayOn />;
}
