// The first screen: what the page does, and a way into each job.

import "./arrival.css";
import type { JSX } from "preact";
import type { Problem } from "../engine/protocol";
import { FileButton } from "../parts/FileButton";
import { JOBS } from "../words/jobs";
import { some } from "../words/statements";
import { Sketch } from "./Sketch";

const USUAL: Problem[] = ["assign", "match", "cut"];
const RARER: Problem[] = ["poset", "lattice"];

interface Props {
  /** Files that came before a job was chosen. */
  waiting: File[];
  forget: () => void;
  start: (problem: Problem) => void;
  trySample: (problem: Problem) => void;
  open: (files: File[]) => void;
}

export function Arrival({ waiting, forget, start, trySample, open }: Props): JSX.Element {
  const names = some(waiting.map(({ name }) => name));
  const card = (problem: Problem): JSX.Element => {
    const { title, about } = JOBS[problem];
    const [own, sample] = [names ? "Do this" : "Use my data", "Try a sample"];
    return (
      <section key={problem} class="job" aria-label={title}>
        {USUAL.includes(problem) && <Sketch problem={problem} />}
        <h2>{title}</h2>
        <p>{about}</p>
        <div class="controls">
          <button
            type="button"
            class="primary"
            aria-label={`${own}: ${title}`}
            onClick={() => start(problem)}
          >
            {own}
          </button>
          {!names && (
            <button type="button" aria-label={`${sample}: ${title}`} onClick={() => trySample(problem)}>
              {sample}
            </button>
          )}
        </div>
      </section>
    );
  };
  return (
    <div class="arrival">
      <h1 aria-live="polite">
        {names ? `What should be done with ${names}?` : "A few good answers to choose from, not just one"}
      </h1>
      {names ? (
        <p class="pitch">
          Choose a job, or drop more files first.{" "}
          <button type="button" onClick={forget}>
            Cancel
          </button>
        </p>
      ) : (
        <p class="pitch">
          Bring a spreadsheet or a network file. See how it was read, compare answers that really differ, and
          leave with one that you can publish.
        </p>
      )}
      <p class="private">
        <b>Nothing is uploaded.</b> Your files stay on this computer. The page is barred from using the
        network, and works without one.
      </p>
      <div class="jobs">{USUAL.map(card)}</div>
      <div class="jobs rarer">
        {RARER.map(card)}
        <section class="job" aria-label="Go on with earlier work">
          <h2>Go on with earlier work</h2>
          <p>Open what you saved here, or a request from the command line together with its files.</p>
          <div class="controls">
            <FileButton take={open}>Open saved work</FileButton>
          </div>
        </section>
      </div>
    </div>
  );
}
