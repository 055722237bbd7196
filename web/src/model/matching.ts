// Whether what a reader types fits some names, however either is spelled.

/** Letters that have no accent to drop. */
const PLAIN: Record<string, string> = {
  ø: "o",
  ł: "l",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  đ: "d",
  ð: "d",
  þ: "th",
  ħ: "h",
  ı: "i",
  ς: "σ",
};
/** What people write for a letter that their keyboard lacks. */
const SPELLED_OUT = Object.entries({ ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa" });
const APOSTROPHES = /['’‘ʼʻ`´′]/g;
/** Spaces, punctuation, dashes and arrows, but not a decimal point or the sign in C#. */
const GAPS = /(?:(?!(?<=\d)\.\d|(?<=\p{L})#)[\s\p{P}<>=|−\u2190-\u21ff\u27f0-\u27ff\u2900-\u297f➔➜])+/u;
const BRACKETS = /[()[\]]/;
const HYPHENS = /(?<=\p{L})[\p{Pd}_](?=[\p{L}\d])/gu;

/** A text of nothing but signs is one word. */
export function wordsOf(text: string): string[] {
  const bare = text.replace(APOSTROPHES, "").normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  const plain = bare.replace(/\P{ASCII}/gu, (letter) => PLAIN[letter] ?? letter);
  // Spreadsheets save the number 12 as 12.0.
  const words = plain
    .replace(/(\d)\.0+(?![\d.])/g, "$1")
    .split(GAPS)
    .filter(Boolean);
  return words.length > 0 ? words : [text.trim()].filter(Boolean);
}

/** The words of each of something's names and fields. */
export type Fields = string[][];

export function fieldsFrom(texts: string[]): Fields {
  // What stands in brackets is a name too.
  const parts = texts.flatMap((text) => (BRACKETS.test(text) ? [text, ...text.split(BRACKETS)] : text));
  const spellings = parts.flatMap((text) => {
    const lower = text.normalize("NFC").toLowerCase();
    let ways = [...new Set([lower, lower.replace(HYPHENS, "")])];
    for (const [letter, spelledOut] of SPELLED_OUT) {
      if (lower.includes(letter)) ways = ways.flatMap((way) => [way, way.replaceAll(letter, spelledOut)]);
    }
    return ways;
  });
  return spellings
    .map(wordsOf)
    .filter((words) => words.length > 0)
    .sort((a, b) => b.length - a.length);
}

/** A number is not sought in the middle of another: 4 may begin 42 or follow P, but has nothing to do with 142. */
function isPartOf(word: string, wanted: string): boolean {
  const isDigit = (letter = ""): boolean => letter >= "0" && letter <= "9";
  let at = word.indexOf(wanted);
  while (at > 0 && isDigit(wanted[0]) && isDigit(word[at - 1])) at = word.indexOf(wanted, at + 1);
  return at >= 0;
}

/** From best to worst: whole fields, whole words, the starts of words, and any parts of them. */
export const EXACT = 0;
const WAYS: ((word: string, wanted: string) => boolean)[] = [
  (word, wanted) => word === wanted,
  (word, wanted) => word.startsWith(wanted),
  isPartOf,
];

/** The wanted words that are nowhere in some fields. */
export const missing = (fields: Fields, wanted: string[]): string[] =>
  wanted.filter((own) => !fields.some((words) => words.some((word) => isPartOf(word, own))));

/** How well all the wanted words fit, in any order, if they do. Lower is better. */
export function fit(fields: Fields, wanted: string[]): number | undefined {
  if (missing(fields, wanted).length > 0) return undefined;
  if (beyondWholeFields(fields, wanted).length === 0) return EXACT;
  return 1 + WAYS.findIndex((fits) => wanted.every((own) => fields.flat().some((word) => fits(word, own))));
}

/** The wanted words that are left once each field that they spell out in full has taken its own. */
export function beyondWholeFields(fields: Fields, wanted: string[]): string[] {
  let rest = wanted;
  for (const words of fields) {
    const left = [...rest];
    if (words.every((word) => left.includes(word) && left.splice(left.indexOf(word), 1))) rest = left;
  }
  return rest;
}
