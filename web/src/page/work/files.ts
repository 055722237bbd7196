// Files coming into the work and leaving it, with what was said about them.

import { counted } from "../../text";
import { Failure } from "../engine/failure";
import type { Catalogue, Draft } from "../engine/protocol";
import { freeName, usesOf, valueFor, type Work, withFile, withUses } from "./work";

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

/** Without the corrections that name this file. */
export function withoutStatements(work: Work, name: string): Work {
  const others = (option: string) => usesOf(work, option).filter(([text]) => !text?.startsWith(`${name}:`));
  return ["column", "header-row"].reduce((own, option) => withUses(own, option, others(option)), work);
}

/** Lets go of a file, unless something still uses it. */
export function withoutFile(work: Work, name: string | undefined): Work {
  if (name === undefined || isInUse(work, name)) return work;
  const { draft } = withoutStatements(work, name);
  const { [name]: _, ...names } = draft.names;
  return { draft: { ...draft, names }, files: new Map([...work.files].filter(([own]) => own !== name)) };
}

/** Adds a file under a name that nothing uses yet, and gives that name. */
export function added(work: Work, name: string, content: Blob): [Work, string] {
  const own = isInUse(work, name) ? freeName(work, name) : name;
  return [withFile(work, own, content), own];
}

/** Gives an option another file, or none. */
export function withOptionFile(work: Work, option: string, file: File | null): Work {
  const emptied = withoutFile(withUses(work, option, []), valueFor(work, option));
  if (!file) return emptied;
  const [next, name] = added(emptied, file.name, file);
  return withUses(next, option, [[name]]);
}
