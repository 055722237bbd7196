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

export const atLevels = (remarks: Remark[], ...levels: Remark["level"][]): Remark[] =>
  remarks.filter(({ level }) => levels.includes(level));

interface Props {
  remarks: Remark[];
  /** Makes a remedy. It is an edit unless it should solve again too. */
  act?: (edit: Edit) => void;
  /** Whether the first remedy is the main thing to do next. */
  isWayOn?: boolean;
}

export function Remarks({ remarks, act, isWayOn }: Props): JSX.Element {
  const { work, reader, edit } = useDesk();
  const apply = (changes: Change[]): void =>
    (act ?? edit)(async (now) => ({ ...now, draft: await reader.ask("apply", now, { changes }) }));
  return (
    <>
      {remarks.map((remark, at) => (
        <RemarkBox key={at} remark={remark}>
          {remark.remedies.map((changes, at) => (
            <button
              key={at}
              type="button"
              class={isWayOn && at === 0 ? "primary" : undefined}
              onClick={() => apply(changes)}
            >
              {buttonLabel(changes, work.draft.problem)}
            </button>
          ))}
        </RemarkBox>
      ))}
    </>
  );
}

/** The same behind a line that says what they are. */
export function FoldedRemarks({ children, ...props }: Props & { children: string }): JSX.Element | null {
  return props.remarks.length === 0 ? null : (
    <details class="folded">
      <summary>{children}</summary>
      <Remarks {...props} />
    </details>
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
