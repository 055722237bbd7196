// A way to paste cells that needs no keyboard.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Dialog } from "../parts/Dialog";
import { pasted } from "./receive";

interface Props {
  title: string;
  take: (files: File[]) => void;
  close: () => void;
}

export function PasteCells({ title, take, close }: Props): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [isEmpty, setEmpty] = useState(true);
  useLayoutEffect(() => box.current?.focus(), []);
  const use = (): void => {
    take([pasted(box.current?.value ?? "")]);
    close();
  };
  return (
    <Dialog title={title} close={close}>
      <label class="pasting">
        Copy the cells in your spreadsheet, with their titles, and paste them here.
        <textarea
          ref={box}
          rows={10}
          wrap="off"
          spellcheck={false}
          onInput={({ currentTarget }) => setEmpty(currentTarget.value.trim() === "")}
        />
      </label>
      <button type="button" class="primary" disabled={isEmpty} onClick={use}>
        Use these cells
      </button>
    </Dialog>
  );
}
