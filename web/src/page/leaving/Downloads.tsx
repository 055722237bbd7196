// The answer as a file, in each format that can hold it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Solution } from "../../model/solution";
import { counted } from "../../text";
import { useDesk } from "../desk";
import type { Format } from "../engine/protocol";
import { Dialog } from "../parts/Dialog";
import { Offer } from "../parts/Offer";
import { atLevels, RemarkBox } from "../parts/Remarks";
import type { Outcome } from "../solving";
import { download, namedAfter } from "./download";
import { Placing } from "./Placing";

/** In the order in which they are offered. */
const FORMATS: Record<Format, [title: string, ending: string, about: string]> = {
  xlsx: ["Workbook", "result.xlsx", "For Excel and the like: every list, ready to sort, filter and print."],
  html: ["Report", "report.html", "This answer as one page to send to others. It opens in any browser."],
  "people-csv": ["CSV of people", "people.csv", "A row for each person, for a mail merge or a register."],
  geojson: ["GeoJSON", "result.geojson", "The cuts as a layer for QGIS or another map program."],
  csv: ["CSV", "result.csv", "One plain table, for other programs to read."],
  json: ["JSON", "result.json", "Everything in the answer, for a program of your own."],
  text: ["Text", "result.txt", "The answer in plain words, to paste into a message."],
};

/** Which of several solutions a file has. */
function holding(format: Format, { title }: Solution): string {
  if (format === "people-csv") return `Only ${title}.`;
  return format === "xlsx" || format === "html"
    ? `${title} first, and the others too.`
    : "All the solutions.";
}

interface Props {
  outcome: Outcome;
  /** If there are several. */
  selected: Solution | undefined;
}

export function Downloads({ outcome, selected }: Props): JSX.Element {
  const { work, fail } = useDesk();
  const [isOpen, setOpen] = useState(false);
  const { formats, remarks, cautions } = outcome.solved;
  const doubts = atLevels(remarks, "warning", "doubt");
  const take = (format: Format, ending: string): void => {
    // The page's progress, its stop button and any failure are behind the dialog.
    setOpen(false);
    outcome
      .ask("write", outcome.work, { format, solution: selected?.number })
      .then((content) => download(content, namedAfter(outcome.work.draft, ending)), fail);
  };
  const offered = (Object.keys(FORMATS) as Format[]).filter((format) => formats.includes(format));
  return (
    <>
      <button type="button" class="primary" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Download
      </button>
      {isOpen && (
        <Dialog title="Download the answer" close={() => setOpen(false)}>
          {work !== outcome.work && (
            <p class="aside">These have the answer that is shown, which is from before your last change.</p>
          )}
          {doubts.length > 0 && (
            <details class="remark">
              <summary>Before you pass it on: {counted(doubts.length, "thing")} to check</summary>
              {doubts.map((remark, at) => (
                <RemarkBox key={at} remark={remark} />
              ))}
            </details>
          )}
          {offered.map((format) => {
            const [title, ending, about] = FORMATS[format];
            return (
              <div key={format}>
                <Offer title={title} act={() => take(format, ending)}>
                  {selected && <b>{holding(format, selected)}</b>} {about}
                </Offer>
                {cautions[format]?.map((remark, at) => (
                  <RemarkBox key={at} remark={remark} />
                ))}
                {format === "geojson" && atLevels(cautions.geojson ?? [], "warning").length > 0 && (
                  <Placing done={() => setOpen(false)} />
                )}
              </div>
            );
          })}
          {outcome.work.draft.problem === "cut" && !formats.includes("geojson") && (
            <p class="aside">GeoJSON, for a map program, is offered for networks that have coordinates.</p>
          )}
        </Dialog>
      )}
    </>
  );
}
