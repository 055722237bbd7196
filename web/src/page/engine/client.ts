// One worker, asked one thing at a time. It keeps nothing that the page cannot give it again.

import type { Work } from "../work/work";
import { Failure, Stopped } from "./failure";
import type { Call, Calls, Order, Reply } from "./protocol";
import EngineWorker from "./worker?worker&inline";

const GIVES_BYTES: Call[] = ["write", "save", "unpack"];

/** Compiled once, for all workers. */
let compiled: WebAssembly.Module | undefined;

/** The page has the engine at its end, so that the first screen need not wait for it. */
async function packed(): Promise<string> {
  if (document.readyState === "loading") {
    await new Promise((done) => addEventListener("DOMContentLoaded", done));
  }
  return document.getElementById("engine")?.textContent ?? "";
}

export class Engine {
  private running: { worker: Worker; files: Work["files"] } | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private stopping = new AbortController();

  /** Fails with a `Failure`, or with `Stopped`. */
  ask<Name extends Call>(
    call: Name,
    work: Work,
    details: Calls[Name][0] = {},
    onStage: (stage: string) => void = () => {},
  ): Promise<Calls[Name][1]> {
    const { signal } = this.stopping;
    const asked = this.queue.then(async () => {
      const bytes = await this.send({ ...details, call, draft: work.draft }, work.files, onStage, signal);
      return GIVES_BYTES.includes(call) ? new Blob([bytes]) : JSON.parse(new TextDecoder().decode(bytes));
    });
    this.queue = asked.catch(() => {});
    return asked;
  }

  /** Ends what it is doing and all that waits for it, and frees its memory. The next call starts it again. */
  stop(): void {
    this.end();
    this.stopping.abort();
    this.stopping = new AbortController();
  }

  private end(): void {
    this.running?.worker.terminate();
    this.running = undefined;
  }

  private async send(
    message: Order["message"],
    files: Work["files"],
    onStage: (stage: string) => void,
    signal: AbortSignal,
  ): Promise<Uint8Array<ArrayBuffer>> {
    const module = this.running ? undefined : (compiled ?? (await packed()));
    if (signal.aborted) throw new Stopped();
    const { worker, files: held } = this.running ?? { worker: new EngineWorker(), files: new Map() };
    const changed = [...new Set([...held.keys(), ...files.keys()])].filter(
      (name) => held.get(name) !== files.get(name),
    );
    this.running = { worker, files };
    const listening = new AbortController();
    const answered = new Promise<Uint8Array<ArrayBuffer>>((resolve, reject) => {
      const end = (cause: Error): void => {
        this.end();
        reject(cause);
      };
      const hear = ({ data }: MessageEvent<Reply>): void => {
        if ("module" in data) compiled = data.module;
        else if ("stage" in data) onStage(data.stage);
        else if ("result" in data) resolve(data.result);
        else if ("failure" in data) reject(new Failure(data.failure));
        else end(data.isOutOfMemory ? Failure.ofMemory() : Failure.ofFault(data.crash));
      };
      worker.addEventListener("message", hear, listening);
      worker.addEventListener("error", (event) => end(Failure.ofFault(event.message)), listening);
      signal.addEventListener("abort", () => end(new Stopped()), listening);
      const order: Order = { module, files: changed.map((name) => [name, files.get(name) ?? null]), message };
      worker.postMessage(order);
    });
    return answered.finally(() => listening.abort());
  }
}
