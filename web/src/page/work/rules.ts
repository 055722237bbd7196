// Which options can be set beside which, by the engine's catalogue.

import type { Catalogue, Clash, Setting, Uses } from "../engine/protocol";
import { has, usesOf, type Work, withUses } from "./work";

/** An option, with any value or with just this one. */
export type Pick = Clash["between"][0];

export const settingOf = ({ settings }: Catalogue, work: Work, option: string): Setting | undefined =>
  settings.find(({ name, problems }) => name === option && problems.includes(work.draft.problem));

const holds = (work: Work, [option, value]: Pick): boolean =>
  usesOf(work, option).some((values) => value === null || values[0] === value);

/** What is set now and does not go with a pick. */
function rivals({ clashes }: Catalogue, work: Work, [option, value]: Pick): [Pick, Clash["reason"]][] {
  return clashes.flatMap(({ between, reason }) => {
    const own = between.findIndex(([name, only]) => name === option && (only === null || only === value));
    const other = own < 0 ? undefined : between[1 - own];
    return other && holds(work, other) ? [[other, reason]] : [];
  });
}

/** What rules a pick out, if anything. One that holds already can always be taken back. */
export function blocker(catalogue: Catalogue, work: Work, pick: Pick): Pick | undefined {
  return holds(work, pick) ? undefined : rivals(catalogue, work, pick).find(([, reason]) => reason)?.[0];
}

/** Whether an option has what it means nothing without. */
export function hasWhatItNeeds(work: Work, { needs }: Setting): boolean {
  const picks = needs
    .map((need) => need.split(" "))
    .map(([option = "", value = null]): Pick => [option, value]);
  return picks.length === 0 || picks.some((pick) => holds(work, pick));
}

/** Without the options that have lost what they need. */
export const withoutOrphans = ({ settings }: Catalogue, work: Work): Work =>
  settings
    .filter((setting) => has(work, setting.name) && !hasWhatItNeeds(work, setting))
    .reduce((now, { name }) => withUses(now, name, []), work);

/** Sets an option, in place of any that sets the same thing. */
export function withOption(catalogue: Catalogue, work: Work, option: string, uses: Uses): Work {
  if (JSON.stringify(uses) === JSON.stringify(usesOf(work, option))) return work;
  const replaced = uses.length > 0 ? rivals(catalogue, work, [option, null]).filter(([, why]) => !why) : [];
  const next = replaced.reduce((now, [[other]]) => withUses(now, other, []), withUses(work, option, uses));
  return withoutOrphans(catalogue, next);
}

/** Of some options, leaves only this one set. With no uses, or none of them, all are left out. */
export const withOnly = (
  catalogue: Catalogue,
  work: Work,
  among: string[],
  option: string,
  uses: Uses,
): Work =>
  among.reduce(
    (now, other) => (other === option ? now : withOption(catalogue, now, other, [])),
    among.includes(option) ? withOption(catalogue, work, option, uses) : work,
  );
