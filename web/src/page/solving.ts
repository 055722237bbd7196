// The engine that solves, what it is doing, and what came of it.

import { useEffect, useRef, useState } from "preact/hooks";
import { useBusy } from "./busy";
import { Engine } from "./engine/client";
import { remarkOn } from "./engine/failure";
import type { Problem, Remark, Solved } from "./engine/protocol";
import { sample } from "./work/samples";
import type { Work } from "./work/work";

/** An answer, and the work that it answers. The person may have changed that since. */
export interface Outcome {
  work: Work;
  solved: Solved;
  /** Has `solver` work on this answer, with the page's progress and stop button. */
  ask: Engine["ask"];
}

export interface Solving {
  /** The last answer. A failure or a stop leaves it in place. */
  outcome: Outcome | null;
  failure: { work: Work; remark: Remark } | null;
  /** What the engine is doing, if anything. */
  stage: string | null;
  /** Says whether it came to an end, for better or worse. */
  solve: (work: Work) => Promise<boolean>;
  stop: () => void;
  /** A browser compiles code when it first runs, so solving a sample meanwhile brings the real answer sooner. */
  warmUp: (problem: Problem) => void;
}

export function useSolving(): Solving {
  const [solver] = useState(() => new Engine());
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const [failure, setFailure] = useState<Solving["failure"]>(null);
  const [[stage, setStage], [isBusy, during]] = [useState(""), useBusy()];
  const underWay = useRef<{ work: Work; hasEnded: Promise<boolean> } | null>(null);
  useEffect(() => () => solver.stop(), [solver]);

  const ask: Engine["ask"] = (call, work, details) => {
    setStage("starting");
    return during(solver.ask(call, work, details, setStage));
  };
  const attempt = async (work: Work): Promise<boolean> => {
    setFailure(null);
    try {
      setOutcome({ work, solved: await ask("solve", work), ask });
    } catch (error) {
      const remark = remarkOn(error);
      if (!remark) return false;
      setFailure({ work, remark });
    }
    return true;
  };
  const solve = (work: Work): Promise<boolean> => {
    if (underWay.current?.work === work) return underWay.current.hasEnded;
    // An earlier question gives way, but a download is left to finish.
    if (underWay.current) solver.stop();
    const hasEnded = attempt(work).finally(() => {
      if (underWay.current?.hasEnded === hasEnded) underWay.current = null;
    });
    underWay.current = { work, hasEnded };
    return hasEnded;
  };
  const warmUp = (problem: Problem): void => void solver.ask("solve", sample(problem)).catch(() => {});
  return { warmUp, outcome, failure, stage: isBusy ? stage : null, solve, stop: () => solver.stop() };
}
