// The command that gives the same answer, and all that it needs.

import "./leaving.css";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useDesk } from "../desk";
import type { Calls } from "../engine/protocol";
import { Dialog } from "../parts/Dialog";
import { Offer } from "../parts/Offer";
import type { Work } from "../work/work";
import { download, namedAfter } from "./download";

export function Command({ work }: { work: Work }): JSX.Element {
  const { reader, fail } = useDesk();
  const [command, setCommand] = useState<Calls["command"][1] | null>(null);
  const close = (): void => setCommand(null);
  const requestName = namedAfter(work.draft, "request.json");
  const saveRequest = (): void => {
    close();
    reader.ask("save", work, { withFiles: false }).then((content) => download(content, requestName), fail);
  };
  const saveFile = (name: string, inDraft: string): void => {
    const content = work.files.get(inDraft);
    if (content) download(content, name);
  };
  return (
    <>
      <button
        type="button"
        aria-haspopup="dialog"
        onClick={() => reader.ask("command", work).then(setCommand, fail)}
      >
        Show the command
      </button>
      {command !== null && (
        <Dialog title="The same from a command line" close={close}>
          {command.text === null ? (
            <p>
              One of the column titles has a comma, which a command would take to part two titles. Only the
              request below can hold it.
            </p>
          ) : (
            <>
              <p class="aside">With the kdiverse program installed, this gives the same answer.</p>
              <Copyable text={command.text} />
            </>
          )}
          <h3>The files that it needs</h3>
          <p class="aside">
            Pasted cells, typed seats and a kept plan are not on your disk yet. Download them here, or unpack
            the archive from “Save the work”, which has every file.
          </p>
          <div class="controls needed">
            {command.files.map(([name, inDraft]) => (
              <button
                key={name}
                type="button"
                aria-label={`Download ${name}`}
                onClick={() => saveFile(name, inDraft)}
              >
                <bdi>{name}</bdi>
              </button>
            ))}
          </div>
          <h3>Or keep the question as a file</h3>
          <Offer title="Download the request alone" act={saveRequest}>
            Your settings without the files. Beside them, <code>kdiverse run</code> answers it.
          </Offer>
        </Dialog>
      )}
    </>
  );
}

function Copyable({ text }: { text: string }): JSX.Element {
  const [state, setState] = useState("");
  const shown = useRef<HTMLElement>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setState("Copied.");
    } catch {
      // A browser may refuse, and has no clipboard for a page that is served without HTTPS.
      if (shown.current) getSelection()?.selectAllChildren(shown.current);
      setState("The browser does not let the page copy. The command is selected, for you to copy.");
    }
  };
  return (
    <>
      <code class="command" ref={shown}>
        {/* A line must not break between the dashes of a flag. */}
        {text.split(/(?<= )/).map((word, at) => (
          <span key={at}>{word}</span>
        ))}
      </code>
      <div class="controls">
        <button type="button" onClick={copy}>
          Copy the command
        </button>
        <span role="status">{state}</span>
      </div>
    </>
  );
}
