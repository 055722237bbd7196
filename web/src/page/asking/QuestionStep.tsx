// The second step: a few plain controls for the job, and the rest folded away.

import "./asking.css";
import type { JSX } from "preact";
import { controlsFor, Fold } from "../controls/Fold";
import { useDesk } from "../desk";
import { Remarks } from "../parts/Remarks";
import { folded, PLAIN } from "../words/forms";
import { JOBS } from "../words/jobs";
import { CutKind } from "./CutKind";
import { Ends } from "./ends/Ends";

export function QuestionStep(): JSX.Element {
  const { work, read } = useDesk();
  const { problem } = work.draft;
  const isCut = problem === "cut";
  return (
    <div class="asking">
      <header>
        <h1>{JOBS[problem].title}</h1>
        <p class="aside">
          {isCut
            ? "Choose the two ends. The rest can stay as it is."
            : "All of this can stay as it is. Change what you need."}
        </p>
      </header>
      <Remarks remarks={read?.inspection.remarks.filter(({ level }) => level === "error") ?? []} />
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
