// Another job for the same files.

import type { Engine } from "../engine/client";
import type { Problem } from "../engine/protocol";
import { describe } from "../words/describing";
import { isInUse, withoutFile, withoutStatements } from "../work/files";
import { has, type Work, withOwnLot } from "../work/work";
import { arrangementOf, placed } from "./arrangement";
import { dropping, withDropped } from "./settings";
import { placeFiles } from "./sorting";
import { TYPED } from "./typedSeats";

/** Only these give the same roles to columns, and name the same things. */
const ALIKE: Problem[] = ["assign", "match"];

/** Every file stays, and so does each option that the new job has. */
export async function withJob(work: Work, problem: Problem, reader: Engine): Promise<Work> {
  const { problem: earlier, options } = work.draft;
  if (problem === earlier) return work;
  const slotted = arrangementOf(work);
  const data = [...work.files.keys()].filter((name) => slotted.has(name) || !isInUse(work, name));
  const isAlike = ALIKE.includes(problem) && ALIKE.includes(earlier);
  const start = isAlike ? work : dropping(work, ["column", "force", "forbid"]);
  const changes = [{ option: "problem", values: [problem], isRemoval: false }];
  let next: Work = { ...start, draft: await reader.ask("apply", start, { changes }) };
  next = withOwnLot(placed(next, arrangementOf(next)));
  const lost = Object.entries(options).filter(([option]) => has(start, option) && !has(next, option));
  const told = lost.flatMap(([option, uses]) => uses.map((values) => describe(option, values, earlier)));
  const fresh = data.filter((name) => name !== TYPED && !isInUse(next, name));
  for (const name of fresh) next = await withoutStatements(next, name, reader);
  return placeFiles(withDropped(withoutFile(next, TYPED), told), fresh, reader);
}
