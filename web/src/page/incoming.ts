// Files that are dropped on the page, and cells that are pasted outside any box.

import { useEffect, useState } from "preact/hooks";
import { pasted } from "./bringing/receive";

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;

/** Says whether files are being held over the page. A part that takes them itself prevents the default. */
export function useIncoming(take: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const hold = (event: DragEvent): void => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setOver(true);
    };
    const drop = (event: DragEvent): void => {
      setOver(false);
      if (event.defaultPrevented || !hasFiles(event)) return;
      event.preventDefault();
      take([...(event.dataTransfer?.files ?? [])]);
    };
    const paste = (event: ClipboardEvent): void => {
      if (event.target instanceof Element && event.target.closest("input, textarea, dialog")) return;
      // A spreadsheet also offers a picture of its cells, as a file.
      const text = event.clipboardData?.getData("text/plain").trim().includes("\n");
      const files = text
        ? [pasted(event.clipboardData?.getData("text/plain") ?? "")]
        : event.clipboardData?.files;
      if (files?.length) take([...files]);
    };
    addEventListener("dragover", hold, listening);
    addEventListener("dragleave", (event) => event.relatedTarget || setOver(false), listening);
    addEventListener("drop", drop, listening);
    addEventListener("paste", paste, listening);
    return () => listening.abort();
  }, [take]);
  return isOver;
}
