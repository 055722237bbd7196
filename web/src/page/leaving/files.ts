// The files that a request needs, and those that the person takes away.

import type { Catalogue, Draft } from "../engine/protocol";

/** How long the browser has to start reading a download. */
const LINK_LIFE_MS = 60_000;

export const baseName = (path: string): string => path.split(/[/\\]/).at(-1) ?? path;

/** By the names that the draft has for them. */
export function filesNeeded({ inputs, options, problem }: Draft, { settings }: Catalogue): string[] {
  const named = settings
    .filter(({ kind, problems }) => kind === "file" && problems.includes(problem))
    .flatMap(({ name }) => options[name]?.flat() ?? []);
  return [...new Set([...inputs, ...named])];
}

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
