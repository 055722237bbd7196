// Work that was saved earlier: an archive, or a request with its files beside it.

import type { View } from "../../view";
import type { Engine } from "../engine/client";
import { Failure } from "../engine/failure";
import type { Draft } from "../engine/protocol";
import { listed, quoted } from "../words/statements";
import { baseName, copied, filesNeeded } from "../work/files";
import { blank, type Work, withFile } from "../work/work";
import { restored } from "./view";

/** Some of its files may be missing still. */
interface Saved {
  name: string;
  draft: Draft;
  view: View;
  needed: string[];
  files: Map<string, Blob>;
}

/**
 * Gives a function from some files to the work among them, or to null if they are only data.
 * It fails if a request lacks files, and then takes those from its next calls.
 */
export function opener(reader: Engine): (files: File[]) => Promise<{ work: Work; view: View } | null> {
  let waiting: Saved | undefined;
  return async (files) => {
    const isAwaited = ({ name }: File): boolean => missing(waiting).map(baseName).includes(name);
    const saved = (await savedAmong(files, reader)) ?? (files.some(isAwaited) ? waiting : undefined);
    waiting = undefined;
    if (!saved) return null;
    await supply(saved, files);
    const lacking = missing(saved).map((name) => quoted(baseName(name)));
    if (lacking.length === 0) return { work: { draft: saved.draft, files: saved.files }, view: saved.view };
    waiting = saved;
    throw Failure.of(
      `“${saved.name}” has a saved question, but it also needs ${listed(lacking)}.`,
      `Drop or open ${lacking.length === 1 ? "that file" : "those files"} now, and the work will open.`,
    );
  };
}

const missing = (saved: Saved | undefined): string[] =>
  saved?.needed.filter((name) => !saved.files.has(name)) ?? [];

async function savedAmong(files: File[], reader: Engine): Promise<Saved | undefined> {
  const found: Saved[] = [];
  for (const file of files.filter(({ name }) => /\.(zip|json)$/i.test(name))) {
    const holder = withFile(blank("assign"), file.name, await copied(file));
    const content = await reader.ask("open", holder, { file: file.name });
    if (!content) continue;
    const needed = filesNeeded(content.draft, await reader.ask("catalogue", holder));
    const unpacked = new Map<string, Blob>();
    for (const input of content.packed)
      unpacked.set(input, await reader.ask("unpack", holder, { file: file.name, input }));
    found.push({
      name: file.name,
      draft: content.draft,
      view: restored(content.view),
      needed,
      files: unpacked,
    });
  }
  const [first, second] = found;
  if (first && second)
    throw Failure.of(`Both “${first.name}” and “${second.name}” are saved work.`, "Open one at a time.");
  const others = files.filter(({ name }) => name !== first?.name).map(({ name }) => quoted(name));
  if (first && others.length > 0 && missing(first).length === 0) {
    throw Failure.of(
      `“${first.name}” is saved work that has all its files, so ${listed(others)} would not be used.`,
      "Open the saved work by itself, and then drop anything that is new or corrected.",
    );
  }
  return first;
}

/** A browser does not say which folder a file is from, so only the last part of a path can be matched. */
async function supply(saved: Saved, files: File[]): Promise<void> {
  const lacking = missing(saved);
  for (const name of lacking) {
    const twin = lacking.find((other) => other !== name && baseName(other) === baseName(name));
    if (twin) {
      throw Failure.of(
        `“${saved.name}” needs both “${name}” and “${twin}”, and a browser cannot tell them apart.`,
        "Give one of them another name, in its folder and in the request.",
      );
    }
    const file = files.find((own) => own.name === baseName(name));
    if (file) saved.files.set(name, await copied(file));
  }
}
