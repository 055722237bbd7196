// Files coming into the work and leaving it, with what was said about them.

import { counted } from "../../text";
import type { Engine } from "../engine/client";
import { Failure } from "../engine/failure";
import type { Catalogue, Draft } from "../engine/protocol";
import { freeName, has, valueFor, type Work, withFile, withUses } from "./work";

const MOST_MEGABYTES = 500;

/** A copy in memory, since the file on disk may be changed or moved while the page is open. */
export async function copied(file: File): Promise<File> {
  const megabytes = Math.ceil(file.size / 1e6);
  if (megabytes > MOST_MEGABYTES) {
    throw Failure.of(
      `${file.name} has ${counted(megabytes, "megabyte")}, and this page takes files of up to ${MOST_MEGABYTES}.`,
      "Your work is as it was. Bring a part of the data, or use the kdiverse program, which takes larger files.",
    );
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw Failure.of(
      `${file.name} could not be opened.`,
      "If it is a folder, bring the files that are in it.",
    );
  });
  return new File([bytes], file.name);
}

export const baseName = (path: string): string => path.split(/[/\\]/).at(-1) ?? path;

/** By the names that the draft has for them. */
export function filesNeeded({ inputs, options, problem }: Draft, { settings }: Catalogue): string[] {
  const named = settings
    .filter(({ kind, problems }) => kind === "file" && problems.includes(problem))
    .flatMap(({ name }) => options[name]?.flat() ?? []);
  return [...new Set([...inputs, ...named])];
}

export const isInUse = ({ draft }: Work, name: string): boolean =>
  draft.inputs.includes(name) || Object.values(draft.options).some((uses) => uses[0]?.[0] === name);

/** The options that are about one file's table. */
export const STATEMENTS = ["column", "header-row"];

/** Without what was said of this file's columns and titles. */
export async function withoutStatements(work: Work, file: string | undefined, reader: Engine): Promise<Work> {
  if (file === undefined || !STATEMENTS.some((option) => has(work, option))) return work;
  return { ...work, draft: (await reader.ask("carry", work, { file, heir: null, titles: [] })).draft };
}

/** Lets go of a file, unless something still uses it. */
export function withoutFile(work: Work, name: string | undefined): Work {
  if (name === undefined || isInUse(work, name)) return work;
  const { [name]: _, ...names } = work.draft.names;
  const files = new Map([...work.files].filter(([own]) => own !== name));
  return { ...work, draft: { ...work.draft, names }, files };
}

/** Adds a file under a name that no other has, and gives that name. */
export function added(work: Work, name: string, content: Blob): [Work, string] {
  const own = freeName(work, name);
  return [withFile(work, own, content), own];
}

/** Gives an option another file, or none. */
export async function withOptionFile(
  work: Work,
  option: string,
  file: File | null,
  reader: Engine,
): Promise<Work> {
  const earlier = valueFor(work, option);
  const emptied = withoutFile(withUses(await withoutStatements(work, earlier, reader), option, []), earlier);
  if (!file) return emptied;
  const [next, name] = added(emptied, file.name, file);
  return withUses(next, option, [[name]]);
}
