// Which options make sense for the data and the question as they stand.

import type { Desk } from "../desk";
import { hasWhatItNeeds, settingOf } from "../work/rules";
import { has, valueFor } from "../work/work";

const cutsLinks = ({ work }: Desk): boolean => !has(work, "vertices");

const MAKES_SENSE: Record<string, (desk: Desk) => boolean> = {
  solver: ({ work }) => work.draft.problem !== "assign",
  seed: ({ work }) => valueFor(work, "ties") !== "order",
  // It stands in for the lists of a second file.
  priority: ({ work }) => work.draft.inputs.length < 2 || has(work, "priority-rank"),
  weight: cutsLinks,
  capacity: (desk) => cutsLinks(desk) || has(desk.work, "unit"),
  "default-capacity": (desk) => cutsLinks(desk) && !has(desk.work, "unit"),
  optional: ({ work, read }) =>
    has(work, "scores") ||
    has(work, "costs") ||
    !!read?.inspection.tables.some(({ columns }) => columns.some(({ role }) => /^(score|cost)$/.test(role))),
};

/** One that is set is always shown, so that it can be taken back. */
export function isOffered(desk: Desk, option: string): boolean {
  const setting = settingOf(desk.catalogue, desk.work, option);
  if (!setting) return false;
  return (
    has(desk.work, option) || (hasWhatItNeeds(desk.work, setting) && (MAKES_SENSE[option]?.(desk) ?? true))
  );
}
