// What the engine has to say, with a button for each remedy.

import type { JSX } from "preact";
import { capitalised } from "../../text";
import { type Edit, useDesk } from "../desk";
import type { Change, Remark } from "../engine/protocol";
import { buttonLabel } from "../words/spelling";

const LEADS: Record<Remark["level"], string> = {
  note: "Note",
  advice: "Advice",
  warning: "Warning",
  doubt: "Please check",
  error: "Problem",
};

/** A remedy is made with `act`, which is an edit unless it should solve again too. */
export function Remarks({ remarks, act }: { remarks: Remark[]; act?: (edit: Edit) => void }): JSX.Element {
  const { work, reader, edit } = useDesk();
  const apply = (changes: Change[]): void =>
    (act ?? edit)(async (now) => ({ ...now, draft: await reader.ask("apply", now, { changes }) }));
  return (
    <>
      {remarks.map((remark, at) => (
        <RemarkBox key={at} remark={remark}>
          {remark.remedies.map((changes, at) => (
            <button key={at} type="button" onClick={() => apply(changes)}>
              {buttonLabel(changes, work.draft.problem)}
            </button>
          ))}
        </RemarkBox>
      ))}
    </>
  );
}

const sentence = (text: string): string => (/[.?!]$/.test(text) ? text : `${text}.`);

export function RemarkBox({ remark, children }: { remark: Remark; children?: JSX.Element[] }): JSX.Element {
  const { level, text, help } = remark;
  return (
    <div class={`remark ${level}`} role={level === "error" ? "alert" : undefined}>
      <p>
        <b>{LEADS[level]}:</b> {sentence(text)}
      </p>
      {help && <p>{sentence(capitalised(help))}</p>}
      {children && children.length > 0 && <div class="controls">{children}</div>}
    </div>
  );
}
