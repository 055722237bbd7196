import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Answer } from "../../model/answer";
import { FIRST_VIEW } from "../../view";
import { Report } from "../../views/Report";
import type { Outcome } from "../solving";

export function AnswerStep({ outcome }: { outcome: Outcome }): JSX.Element {
  const [view, setView] = useState(FIRST_VIEW);
  const answer = useMemo(() => new Answer(outcome.solved.report), [outcome]);
  return <Report answer={answer} view={view} change={(own) => setView({ ...view, ...own })} />;
}
