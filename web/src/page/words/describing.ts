// One use of an option, in a few words.

import type { Problem } from "../engine/protocol";
import { choiceLabel, wordsFor } from "./options";

export const SIGNS = new Map([
  ["=", "is"],
  ["!=", "is not"],
  ["<", "is below"],
  ["<=", "is at most"],
  [">", "is above"],
  [">=", "is at least"],
]);
export const CONDITIONS = ["only", "except", "sources-where", "sinks-where"];

/** Such as "status is closed". */
export function conditionInWords(text: string): string {
  const [, field, sign = "", value] = /^(.+?)(==|<>|[!<>]?=|<|>)(.*)$/s.exec(text) ?? [];
  return SIGNS.has(sign) ? `${field} ${SIGNS.get(sign)} ${value || "blank"}` : text;
}

export function describe(option: string, values: string[], problem: Problem): string {
  const [{ label }, [first]] = [wordsFor(option, problem), values];
  if (first === undefined) return CONDITIONS.includes(option) ? `${label} …` : label;
  if (CONDITIONS.includes(option)) return `${label} ${conditionInWords(first)}`;
  // The engine names a link so if another has the same ends.
  if (problem === "cut" && ["force", "forbid"].includes(option) && /^(index|id|name)=/.test(first))
    return `${label}: the link with ${first.replace("=", " ")}`;
  return choiceLabel(option, first, problem) ?? `${label}: ${values.join(" – ") || "blank"}`;
}
