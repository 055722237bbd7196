// What saved work keeps of how its answer was shown. It is a stored format.

import { FIRST_VIEW, type View } from "../../view";

export const toSave = ({ solution, title }: View): object => ({ solution, title });

/** Whatever is missing or makes no sense is as it would be at first. */
export function restored(saved: unknown): View {
  const { solution, title }: { solution?: unknown; title?: unknown } = Object(saved);
  return {
    ...FIRST_VIEW,
    ...(typeof solution === "number" && { solution }),
    ...(typeof title === "string" && { title }),
  };
}
