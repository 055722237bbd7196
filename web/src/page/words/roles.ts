// What a column can be, in plain words.

import { rankName } from "../../text";
import type { Problem, Table } from "../engine/protocol";

/** The more usual roles come first. */
const LABELS = new Map([
  ["ignore", "Not used"],
  ["from", "One end (from)"],
  ["to", "Other end (to)"],
  ["name", "Name"],
  ["choice", "Choice"],
  ["rank", "Rank (1 is best)"],
  ["score", "Score (higher is better)"],
  ["cost", "Cost (lower is better)"],
  ["capacity", "How many they take"],
  ["place", "Place they want"],
  ["minimum", "Fewest they must get"],
  ["id", "ID"],
  ["x", "X or longitude"],
  ["y", "Y or latitude"],
  ["direction", "One-way or not"],
  ["supervisor", "Supervisor"],
  ["ticks", "Ticked boxes (all equal)"],
  ["veto", "Ruled out"],
  ["pin", "Places they must get"],
  ["priority", "Priority (highest first)"],
  ["priority-rank", "Priority (lowest first)"],
  ["period", "Period"],
  ["period-choice", "Choice for one period"],
  ["period-capacity", "Seats in one period"],
  ["supervisor-capacity", "Supervisor’s limit"],
  ["places", "Their places"],
  ["side", "Which side they are on"],
  ["time", "When it was sent"],
  ["status", "Response type"],
  ["finished", "Finished or not"],
  ["weight", "How much it counts"],
  ["multiplier", "Lanes or circuits"],
  ["geometry", "Shape of the line"],
  ["from-x", "X of the start"],
  ["from-y", "Y of the start"],
  ["to-x", "X of the end"],
  ["to-y", "Y of the end"],
  ["reverse-capacity", "Capacity the other way"],
  ["reverse-weight", "How much it counts the other way"],
  ["forward", "Open forwards if above 0"],
  ["backward", "Open backwards if above 0"],
  ["forward-cost", "Open forwards unless negative"],
  ["reverse-cost", "Open backwards unless negative"],
]);

/** Where a job, or a kind of table, has a better word. The keys are such as "cut cost". */
const OWN_LABELS = new Map([
  ["cut capacity", "Capacity"],
  ["cut cost", "Cost of cutting"],
  ["poset from", "What is needed"],
  ["poset to", "What needs it"],
  ["poset id", "Name of the thing"],
  ["match place", "Whom they want"],
  ["limits capacity", "Seats or limit"],
  ["limits minimum", "Minimum"],
  ["members place", "Place"],
  ["members cost", "Amount"],
]);

export const roleLabel = (role: string, problem: Problem, layout?: Table["layout"]): string =>
  OWN_LABELS.get(`${layout} ${role}`) ?? OWN_LABELS.get(`${problem} ${role}`) ?? LABELS.get(role) ?? role;

/** For a role whose columns count in turn, from 0. */
export function turnLabel(role: string, turn: number): string {
  const nth = rankName(turn + 1);
  return role === "name"
    ? `Name, ${nth} part`
    : role === "ticks"
      ? `Ticked boxes, ${nth} best`
      : `${nth} choice`;
}

const ORDER = [...LABELS.keys()];

export const usualFirst = (roles: string[]): string[] =>
  roles.toSorted((a, b) => ORDER.indexOf(a) - ORDER.indexOf(b));
