// The ways in which a call to the engine ends without its result.

import type { Remark } from "./protocol";

/** The person asked for it, so there is nothing to tell them. */
export class Stopped extends Error {}

export class Failure extends Error {
  constructor(readonly remark: Remark) {
    super(remark.text);
  }

  static of(text: string, help: string | null = null): Failure {
    return new Failure({ level: "error", text, help, remedies: [], columns: [] });
  }

  static ofMemory(): Failure {
    return Failure.of(
      "This needs more memory than the browser gives a page.",
      "Your files and settings are still here. Ask for fewer solutions or use a part of the data, or save the work and run it with the kdiverse program, which has no such limit.",
    );
  }

  static ofFault(cause: string): Failure {
    return Failure.of(
      `kdiverse has failed, and the fault is not yours: ${cause}`,
      "Your files and settings are still here. Please report it.",
    );
  }
}

export const isAboutMemory = (cause: string): boolean =>
  /capacity overflow|allocat|out of memory|invalid string length/i.test(cause);

/** What to tell the person about anything that was thrown. */
export function remarkOn(error: unknown): Remark | null {
  if (error instanceof Stopped) return null;
  if (error instanceof Failure) return error.remark;
  return (isAboutMemory(String(error)) ? Failure.ofMemory() : Failure.ofFault(String(error))).remark;
}
