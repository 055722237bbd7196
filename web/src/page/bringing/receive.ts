// Files that were dropped, picked or pasted anywhere on the page.

import type { Engine } from "../engine/client";
import { type Work, withFile } from "../work";

/** The work with each file in the place where it belongs. */
export async function received(work: Work, files: File[], _reader: Engine): Promise<Work> {
  const next = files.reduce((own, file) => withFile(own, file.name, file), work);
  return { ...next, draft: { ...next.draft, inputs: files.map(({ name }) => name) } };
}

/** Cells from a spreadsheet, as a file. */
export const pasted = (text: string): File => new File([text], "pasted.tsv");
