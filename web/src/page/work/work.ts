// All that a person has brought and asked. It never changes in place, so undoing is going back to an earlier one.

import type { Draft, Problem, Uses } from "../engine/protocol";

export interface Work {
  draft: Draft;
  /** By the names that the draft has for them. A file stays when the draft stops using it. */
  files: ReadonlyMap<string, Blob>;
  /** In words, the settings that had to go with a change of files or of the job, until the person has seen that. */
  dropped?: string[];
}

/** Short enough to read out. */
export const freshSeed = (): Uses => [[crypto.getRandomValues(new Uint32Array(1)).join()]];

/** A matching breaks its ties by lot unless told otherwise, and that must not be the same lot each time. */
export const withOwnLot = (work: Work): Work =>
  work.draft.problem === "match" && !has(work, "seed") ? withUses(work, "seed", freshSeed()) : work;

export const blank = (problem: Problem): Work =>
  withOwnLot({ draft: { problem, inputs: [], options: {}, names: {} }, files: new Map() });

export const usesOf = ({ draft }: Work, option: string): Uses => draft.options[option] ?? [];

export const has = (work: Work, option: string): boolean => usesOf(work, option).length > 0;

/** The value of an option that takes one. */
export const valueFor = (work: Work, option: string): string | undefined => usesOf(work, option)[0]?.[0];

/** With no uses, the option is left out. */
export function withUses(work: Work, option: string, uses: Uses): Work {
  const { [option]: _, ...others } = work.draft.options;
  return {
    ...work,
    draft: { ...work.draft, options: uses.length > 0 ? { ...others, [option]: uses } : others },
  };
}

export const withoutUse = (uses: Uses, values: string[]): Uses =>
  uses.filter((own) => JSON.stringify(own) !== JSON.stringify(values));

export const withUse = (uses: Uses, values: string[]): Uses =>
  withoutUse(uses, values).length < uses.length ? uses : [...uses, values];

export const withFile = (work: Work, name: string, content: Blob): Work => ({
  ...work,
  files: new Map([...work.files, [name, content]]),
});

/** The name itself if no file has it yet, and otherwise one such as "plan-2.json". */
export function freeName({ files }: Work, name: string): string {
  let free = name;
  for (let number = 2; files.has(free); number++) free = name.replace(/(\.[^.]*(\.gz)?)?$/, `-${number}$&`);
  return free;
}
