// Work that was saved earlier.

import type { Engine } from "../engine/client";
import type { Work } from "../work";

/** The work among some files, or null if they are only data. */
export async function opened(_files: File[], _reader: Engine): Promise<Work | null> {
  return null;
}
