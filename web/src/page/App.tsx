// The page: the first screen until a job is chosen, and then the desk.

import "../styles/base.css";
import "./page.css";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Arrival } from "./arriving/Arrival";
import { received } from "./bringing/receive";
import { useBusy } from "./busy";
import { Engine } from "./engine/client";
import { Failure, remarkOn } from "./engine/failure";
import type { Catalogue, Problem, Remark } from "./engine/protocol";
import { Frame } from "./Frame";
import { opener } from "./leaving/open";
import { RemarkBox } from "./parts/Remarks";
import { Waiting } from "./parts/Waiting";
import { type Start, Workplace } from "./Workplace";
import { sample } from "./work/samples";
import { blank } from "./work/work";

const reader = new Engine();

export function App(): JSX.Element {
  const [begun, setBegun] = useState<{ start: Start; catalogue: Catalogue; key: number } | null>(null);
  const [waiting, setWaiting] = useState<File[]>([]);
  const [failure, setFailure] = useState<Remark | null>(null);
  const fail = (error: unknown): void => setFailure(remarkOn(error));
  const opened = useMemo(() => opener(reader), [begun]);
  const [isBusy, during] = useBusy();
  const run = (task: Promise<void>): void => void during(task.catch(fail));
  const catalogue = (): Promise<Catalogue> => reader.ask("catalogue", blank("assign"));
  // So that the engine is ready by the time that a job is chosen.
  useEffect(() => void catalogue().catch(fail), []);

  const begin = async (start: Start): Promise<void> => {
    setBegun({ start, catalogue: await catalogue(), key: (begun?.key ?? 0) + 1 });
    setWaiting([]);
    setFailure(null);
  };
  const leave = (): void => {
    reader.stop();
    setBegun(null);
  };
  if (begun)
    return (
      <Workplace
        key={begun.key}
        start={begun.start}
        catalogue={begun.catalogue}
        reader={reader}
        begin={begin}
        leave={leave}
      />
    );

  const start = async (problem: Problem): Promise<void> => {
    const work = waiting.length > 0 ? await received(blank(problem), waiting, reader) : blank(problem);
    await begin({ work, isSaved: waiting.length === 0 });
  };
  const take = async (files: File[], mustBeWork: boolean): Promise<void> => {
    const earlier = await opened(files);
    if (earlier) return begin({ ...earlier, isSaved: true, solves: true });
    if (mustBeWork) throw Failure.of("This is not saved work.", "If it is your data, choose a job for it.");
    setFailure(null);
    setWaiting((earlier) => [
      ...earlier.filter((own) => files.every(({ name }) => name !== own.name)),
      ...files,
    ]);
  };
  return (
    <Frame take={(files) => run(take(files, false))} isBusy={isBusy}>
      <main class="step">
        {failure && <RemarkBox remark={failure} />}
        <Arrival
          waiting={waiting}
          forget={() => setWaiting([])}
          start={(problem) => run(start(problem))}
          trySample={(problem) => run(begin({ work: sample(problem), isSaved: true, solves: true }))}
          open={(files) => run(take(files, true))}
        />
      </main>
      {isBusy && <Waiting stop={() => reader.stop()} />}
    </Frame>
  );
}
