// The slots for a job's files, and the files in them.

import "./files.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useDesk } from "../desk";
import { useDropTarget } from "../parts/dropping";
import { FileButton } from "../parts/FileButton";
import { withoutFile } from "../work/files";
import { filesIn, movedTo, spareFiles } from "./arrangement";
import { Chooser } from "./Chooser";
import { PasteCells } from "./PasteCells";
import { receivedAt } from "./receive";
import { FORMATS, SLOTS, type Slot } from "./slots";
import { TYPED } from "./typedSeats";

export function Files(): JSX.Element {
  const { work } = useDesk();
  const { problem, inputs } = work.draft;
  const spare = spareFiles(work);
  return (
    <>
      <div class={inputs.length === 0 ? "file-slots bare" : "file-slots"}>
        {SLOTS[problem].map((slot) => (
          <FileSlot key={slot.key} slot={slot} />
        ))}
      </div>
      {inputs.length === 0 && (
        <p class="aside">Files can be {FORMATS[problem]}. They stay on this computer.</p>
      )}
      {spare.length > 0 && (
        <section class="remark" aria-label="Files that are not used" tabIndex={-1}>
          <p>
            <b>Not in use,</b> and so not saved with the work:
          </p>
          {spare.map((name) => (
            <BroughtFile key={name} name={name} />
          ))}
        </section>
      )}
    </>
  );
}

function FileSlot({ slot }: { slot: Slot }): JSX.Element {
  const { work, edit, reader } = useDesk();
  const [isPasting, setPasting] = useState(false);
  const { key, title, about, example, takesMany } = slot;
  const take = (files: File[]): void => edit((now) => receivedAt(now, files, reader, slot));
  const names = filesIn(work, slot).filter((name) => name !== TYPED);
  const isFirst = key === "first";
  const action = names.length > 0 ? "Add a file" : "Choose a file";
  return (
    <section
      class={names.length > 0 ? "file-slot filled" : "file-slot"}
      aria-label={title}
      tabIndex={-1}
      {...useDropTarget(take)}
    >
      <h2>
        {title} {!isFirst && names.length === 0 && <small>optional</small>}
      </h2>
      {names.map((name) => (
        <BroughtFile key={name} name={name} slot={slot} />
      ))}
      {names.length === 0 && <p>{about}</p>}
      {work.draft.inputs.length === 0 && names.length === 0 && <Example lines={example} />}
      {(names.length === 0 || takesMany) && (
        <div class="controls">
          <FileButton
            take={take}
            class={isFirst && names.length === 0 ? "primary" : ""}
            label={`${action}: ${title}`}
          >
            {action}
          </FileButton>
          <button type="button" aria-label={`Paste cells: ${title}`} onClick={() => setPasting(true)}>
            Paste cells
          </button>
        </div>
      )}
      {isPasting && <PasteCells title={title} take={take} close={() => setPasting(false)} />}
    </section>
  );
}

function Example({ lines }: { lines: string[] }): JSX.Element {
  const [titles = [], ...rows] = lines.map((line) => line.split("|"));
  if (titles.length < 2) return <pre class="example">{lines.join("\n")}</pre>;
  return (
    <table class="example" aria-label="An example">
      <tbody>
        {[titles, ...rows].map((cells, at) => (
          <tr key={at}>
            {cells.map((cell) => (at === 0 ? <th key={cell}>{cell}</th> : <td key={cell}>{cell}</td>))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Without a slot, it is spare. */
function BroughtFile({ name, slot }: { name: string; slot?: Slot }): JSX.Element {
  const { work, edit, reader } = useDesk();
  const others = SLOTS[work.draft.problem].filter((own) => own !== slot);
  const move = (to: string): void =>
    edit((now) =>
      movedTo(
        now,
        name,
        others.find(({ key }) => key === to),
        reader,
      ),
    );
  return (
    <div class="brought">
      <bdi>{name}</bdi>
      <div class="controls">
        {slot && (
          <FileButton
            take={(files) => edit((now) => receivedAt(now, files, reader, slot, name))}
            label={`Replace ${name}`}
          >
            Replace
          </FileButton>
        )}
        <button
          type="button"
          aria-label={`Remove ${name}`}
          onClick={() => edit(async (now) => withoutFile(await movedTo(now, name, undefined, reader), name))}
        >
          Remove
        </button>
        {others.length > 0 && (
          <Chooser
            label={`Move: ${name}`}
            value=""
            options={[["", "Move to…"], ...others.map(({ key, title }): [string, string] => [key, title])]}
            choose={move}
          />
        )}
      </div>
    </div>
  );
}
