// The page's cuts as both pictures see them: one is selected, and the rest are the others.

import type { Answer } from "../model/answer";
import { runsOf, type Solution } from "../model/solution";
import { counted, grouped } from "../text";
import type { Network } from "./data";

export type Status = "cut" | "other";
export type Side = "reached" | "removed" | "lost";

const SIDES: Record<string, Side> = { s: "reached", x: "removed", t: "lost" };
/** With more cuts than this, only the selected one carries its number. */
const MOST_NUMBERED = 12;

export class Cuts {
  readonly areNumbered: boolean;
  readonly hasSides: boolean;

  constructor(
    readonly answer: Answer,
    readonly network: Network,
    readonly selected: Solution,
    /** For a map on paper: no other cut is drawn, and the numbers are those of the printed list's rows. */
    readonly isAlone: boolean,
  ) {
    this.areNumbered = answer.solutions.length <= MOST_NUMBERED;
    this.hasSides = this.side(0) !== undefined;
  }

  status(member: number | undefined): Status | undefined {
    if (member === undefined || this.answer.holders(member).length === 0) return undefined;
    return this.selected.holds(member) ? "cut" : this.isAlone ? undefined : "other";
  }

  side(region: number, cut = this.selected): Side | undefined {
    return SIDES[this.network.regions[region]?.sides[cut.index] ?? ""];
  }

  /** What a member's badge says. */
  badge(member: number): string {
    if (this.isAlone) return String(this.selected.members.indexOf(member) + 1);
    const holders = this.answer.holders(member);
    if (this.areNumbered) return numbersOf(holders);
    return numbersOf(this.selected.holds(member) ? [this.selected] : holders.slice(0, 1));
  }

  /** The cuts that hold any of some members. */
  holders(members: number[]): Solution[] {
    return this.answer.solutions.filter((cut) => members.some((member) => cut.holds(member)));
  }

  get noun(): string {
    return this.answer.data.nouns[0];
  }

  get nouns(): string {
    return this.answer.data.nouns[1];
  }

  /** Such as "3 edges". */
  count(members: number[]): string {
    return counted(members.length, this.noun, this.nouns);
  }

  /** The exact total of some members. */
  capacity(members: number[]): string {
    const { capacities, scale } = this.network;
    const units = members.reduce((sum, member) => sum + BigInt(capacities[member] ?? 0), 0n);
    const digits = String(units).padStart(scale + 1, "0");
    const point = digits.length - scale;
    return grouped(`${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, ""));
  }
}

/** Such as "1–3,5". */
export const numbersOf = (cuts: Solution[]): string =>
  runsOf(cuts)
    .map((run) => run.join("–"))
    .join(",");
