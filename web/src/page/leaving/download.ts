// The files that the person takes away.

import type { Draft } from "../engine/protocol";
import { baseName } from "../work/files";

/** How long the browser has to start reading a download. */
const LINK_LIFE_MS = 60_000;

/** Such as "form-result.xlsx" for the input "form.csv", so that nothing is saved over an input. */
export function namedAfter({ inputs }: Draft, ending: string): string {
  const stem = baseName(inputs[0] ?? "").replace(/\.[^.]*(\.gz)?$/i, "");
  return `${stem || "kdiverse"}-${ending}`;
}

export function download(content: Blob, name: string): void {
  // Without this type, a browser may add an ending of its own to the name.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
}
