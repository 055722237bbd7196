import type { ComponentChildren } from "preact";

/** A mark as it looks in a box of 32 by 20 around the origin, and what it means. */
export type KeyEntry = [sample: ComponentChildren, meaning: string];

/** An entry is `false` if its mark is not in the picture. */
export function Key({ entries }: { entries: (KeyEntry | false)[] }) {
  return (
    <ul class="drawing-key" aria-label="Key">
      {entries
        .filter((entry) => entry !== false)
        .map(([sample, meaning]) => (
          <li key={meaning}>
            <svg viewBox="-16 -10 32 20" aria-hidden="true">
              {sample}
            </svg>
            <span>{meaning}</span>
          </li>
        ))}
    </ul>
  );
}

export const SIDE_MEANINGS = { reached: "Still reached from the source", lost: "Cut off from the source" };
