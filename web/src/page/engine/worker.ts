// Runs the engine, away from the page's own thread.

import { call, forget, initSync, put } from "engine-glue";
import { spell } from "../words/spelling";
import { isAboutMemory } from "./failure";
import type { Order, Reply } from "./protocol";

const reply = (message: Reply, transfer: Transferable[] = []): void => postMessage(message, { transfer });

let panic: string | undefined;

// The module's imports.
Object.assign(globalThis, {
  host: {
    spell: (changes: string, problem: string): string => spell(JSON.parse(changes), JSON.parse(problem)),
    stage: (stage: string): void => reply({ stage }),
    panicked: (message: string): void => {
      panic = message;
    },
  },
});

async function compiled(packed: string): Promise<WebAssembly.Module> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  reply({ module });
  return module;
}

async function obey({ module, files, message }: Order): Promise<void> {
  if (module) initSync({ module: typeof module === "string" ? await compiled(module) : module });
  for (const [name, content] of files) {
    forget(name);
    if (content) put(name, new Uint8Array(await content.arrayBuffer()));
  }
  const result = call(JSON.stringify(message));
  reply({ result }, [result.buffer]);
}

function failed(error: unknown): Reply {
  if (typeof error === "string") return { failure: JSON.parse(error) };
  const crash = panic ?? String(error);
  // Rust aborts without a panic only when it cannot allocate.
  const hasAborted = panic === undefined && /^RuntimeError: unreachable/i.test(crash);
  return { crash, isOutOfMemory: hasAborted || isAboutMemory(crash) };
}

addEventListener("message", ({ data }: MessageEvent<Order>) => {
  obey(data).catch((error) => reply(failed(error)));
});
