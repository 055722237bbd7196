// What the page learns from the engine about an answer, beyond its report.

import { useEffect, useState } from "preact/hooks";
import type { TableData } from "../../data";
import { useDesk } from "../desk";
import type { Outcome } from "../solving";

/** The latest reply about this outcome, and which number it is about. Nothing is asked without a number. */
function useReply<Reply>(
  outcome: Outcome,
  about: number | undefined,
  ask: (about: number) => Promise<Reply>,
): { about: number; reply: Reply } | undefined {
  const { fail } = useDesk();
  const [last, setLast] = useState<{ outcome: Outcome; about: number; reply: Reply }>();
  useEffect(() => {
    if (about !== undefined) ask(about).then((reply) => setLast({ outcome, about, reply }), fail);
  }, [outcome, about]);
  return about !== undefined && last?.outcome === outcome ? last : undefined;
}

/** The reasons in a solution, if the report has them for another. A table's name says which it is about. */
export function useReasons(outcome: Outcome, selected: number | undefined): TableData | undefined {
  const { why, featured } = outcome.solved.report;
  const about = why && selected !== featured ? selected : undefined;
  return useReply(outcome, about, (solution) => outcome.ask("reasons", outcome.work, { solution }))?.reply;
}

/** The rank of each place on a person's list, by its row, once that is known. */
export function useChoices(outcome: Outcome, person: number | undefined): Map<number, number> | undefined {
  const found = useReply(outcome, person, (person) => outcome.ask("choices", outcome.work, { person }));
  return found && found.about === person ? new Map(found.reply) : undefined;
}
