// One job, in three steps: the data, the question and the answer.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { FIRST_VIEW, type View } from "../view";
import { AnswerStep } from "./answering/AnswerStep";
import { Refusal } from "./answering/Counsel";
import { QuestionStep } from "./asking/QuestionStep";
import { isReady } from "./asking/unfinished";
import { DataStep } from "./bringing/DataStep";
import { received } from "./bringing/receive";
import { useBusy } from "./busy";
import { type Desk, DeskContext, type Step } from "./desk";
import { useEditing } from "./editing";
import type { Engine } from "./engine/client";
import { remarkOn } from "./engine/failure";
import type { Catalogue, Remark } from "./engine/protocol";
import { Frame } from "./Frame";
import { JobMenu } from "./JobMenu";
import { opener } from "./leaving/open";
import { SaveWork } from "./leaving/SaveWork";
import { Onward } from "./Onward";
import { Guarded } from "./parts/Guarded";
import { Remarks } from "./parts/Remarks";
import { Waiting } from "./parts/Waiting";
import { useReading } from "./reading";
import { Steps } from "./Steps";
import { useSolving } from "./solving";
import { useStep } from "./stepping";
import { useUnsaved } from "./unsaved";
import type { Work } from "./work/work";

export interface Start {
  work: Work;
  /** Whether nothing would be lost by leaving at once. */
  isSaved: boolean;
  solves?: boolean;
  view?: View;
}

interface Props {
  start: Start;
  catalogue: Catalogue;
  reader: Engine;
  begin: (start: Start) => Promise<void>;
  leave: () => void;
}

export function Workplace({ start, catalogue, reader, begin, leave }: Props): JSX.Element {
  const { work, edit, undo } = useEditing(start.work);
  const [reading, solving] = [useReading(work, reader), useSolving()];
  const viewing = useState(start.view ?? FIRST_VIEW);
  const { saved, mayLeave } = useUnsaved(work, start.isSaved);
  const quit = (): boolean => {
    const isMeant = mayLeave();
    if (isMeant) leave();
    return isMeant;
  };
  const [step, go] = useStep(start.solves ? "answer" : "data", quit);
  const [mishap, setMishap] = useState<{ remark: Remark | null; work: Work; step: Step } | null>(null);
  const fail = (error: unknown): void => setMishap({ remark: remarkOn(error), work, step });
  const [isBusy, during] = useBusy();
  const run = (task: Promise<unknown>): void => void during(task.catch(fail));
  const shown = useRef<Step | null>(step);
  useLayoutEffect(() => {
    shown.current = step;
    return () => {
      shown.current = null;
    };
  }, [step]);

  const desk: Desk = {
    ...reading,
    work,
    catalogue,
    reader,
    go,
    fail,
    edit: (change) => run(edit(change)),
    solve: (change = (now) => now) => {
      const solved = edit(change).then(
        (now) => shown.current && isReady(now, reading.read, go) && solving.solve(now),
      );
      // Someone who has gone to another step meanwhile may be typing there.
      run(solved.then((hasEnded) => hasEnded && shown.current === step && go("answer")));
    },
  };
  useLayoutEffect(() => (start.solves ? desk.solve() : solving.warmUp(work.draft.problem)), []);

  const opened = useMemo(() => opener(reader), [work]);
  const take = async (files: File[]): Promise<void> => {
    const earlier = await opened(files);
    if (earlier) return mayLeave() ? begin({ ...earlier, isSaved: true, solves: true }) : undefined;
    go("data");
    await edit((now) => received(now, files, reader));
  };
  const { outcome, failure } = solving;
  const told = mishap?.work === work && mishap.step === step ? mishap.remark : null;
  const refusal = step === "answer" && failure?.work === work ? failure.remark : null;
  const top = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void ((told ?? refusal) && top.current?.scrollIntoView()), [told, refusal]);

  const takeBack = (): void => {
    // The answer on show should be that of the question as it then is.
    if (undo) run(undo().then((earlier) => step === "answer" && solving.solve(earlier)));
  };

  const bar = (
    <>
      <Steps step={step} isAnswered={outcome?.work === work || failure?.work === work} />
      <div class="top-actions">
        <button type="button" disabled={!undo} onClick={takeBack}>
          Undo
        </button>
        <SaveWork view={viewing[0]} saved={saved} />
        <button type="button" onClick={quit}>
          Start again
        </button>
      </div>
    </>
  );
  return (
    <DeskContext.Provider value={desk}>
      <Frame
        take={(files) => run(take(files))}
        isBusy={isBusy || reading.isReading || solving.stage !== null}
        bar={bar}
      >
        <div class="told" ref={top}>
          {told && <Remarks remarks={[told]} />}
          {refusal && <Refusal remark={refusal} />}
        </div>
        <Guarded key={step}>
          {step === "data" && (
            <main class="step">
              <JobMenu />
              <DataStep />
            </main>
          )}
          {step === "question" && (
            <main class="step">
              <QuestionStep />
            </main>
          )}
          {step === "answer" && outcome && <AnswerStep outcome={outcome} viewing={viewing} />}
        </Guarded>
        {(isBusy || reading.isReading) && solving.stage === null && <Waiting stop={() => reader.stop()} />}
        <Onward step={step} solving={solving} />
      </Frame>
    </DeskContext.Provider>
  );
}
