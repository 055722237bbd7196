// The second step: a few plain controls for the job, and the rest folded away.

import "./asking.css";
import type { JSX } from "preact";
import { controlsFor, Fold } from "../controls/Fold";
import { useDesk } from "../desk";
import type { Remark } from "../engine/protocol";
import { atLevels, Remarks } from "../parts/Remarks";
import { folded, PLAIN } from "../words/forms";
import { JOBS } from "../words/jobs";
import { has, type Work } from "../work/work";
import { CutKind } from "./CutKind";
import { Ends } from "./ends/Ends";

/** What is said of the data and can change the answer, the gravest first. */
const OPEN: Remark["level"][] = ["error", "doubt", "warning"];

function lead(work: Work, open: Remark[]): string {
  const { problem } = work.draft;
  if (open.length > 0) return "First look at what is said here about your data. It can change the answer.";
  if (problem === "cut") return "Choose the two ends. The rest can stay as it is.";
  if (problem === "poset" && !has(work, "most") && !has(work, "least"))
    return "First say what to add up, such as profit. Without that, no choice is better than another.";
  return "All of this can stay as it is. Change what you need.";
}

export function QuestionStep(): JSX.Element {
  const { work, read } = useDesk();
  const { problem } = work.draft;
  const isCut = problem === "cut";
  const open = OPEN.flatMap((own) => atLevels(read?.inspection.remarks ?? [], own));
  return (
    <div class="asking">
      <header>
        <h1>{JOBS[problem].title}</h1>
        <p class="aside">{lead(work, open)}</p>
      </header>
      <Remarks remarks={open} />
      {isCut && <Ends />}
      {PLAIN[problem].map(({ title, options }, at) => (
        <section key={title} class="ask-card">
          <h2>{title}</h2>
          <div class="asks">
            {isCut && at === 0 && <CutKind />}
            {controlsFor(options)}
          </div>
        </section>
      ))}
      <section class="ask-more">
        <h2>More options</h2>
        {folded(problem).map((part) => (
          <Fold key={part.title} {...part} />
        ))}
      </section>
    </div>
  );
}
