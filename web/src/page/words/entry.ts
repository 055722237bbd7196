import type { Problem } from "../engine/protocol";

/** What the page calls an option. */
export interface Words {
  /** It also stands for the option in the engine's sentences, so it is short. */
  label: string;
  hint?: string;
  /** What holds while the option is left out. */
  unset?: string;
  /** For each value that is offered, in the order of the menu. */
  choices?: Record<string, string>;
  /** The choice that holds while the option is left out. */
  usual?: string;
}

/** With whatever differs for a job. */
export type Entry = Words & Partial<Record<Problem, Partial<Words>>>;

/** One control for options of which only one can hold. Their labels are its choices. */
export interface Joint {
  label: string;
  hint?: string;
  /** The choice that leaves them all out. */
  unset: string;
  options: string[];
}
