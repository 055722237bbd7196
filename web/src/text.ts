// Numbers and words as the page writes them.

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** With commas between the thousands. Digits stay exact, however many they are. */
export const grouped = (number: number | string): string =>
  String(number).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));

export const counted = (count: number, one: string, several = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : several}`;

const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });
const ENDINGS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };

/** A rank in a grid, such as "2nd". */
export const rankName = (rank: number): string =>
  rank === 0 ? "unlisted" : `${rank}${ENDINGS[ORDINALS.select(rank)] ?? "th"}`;

/** Ignores letter case, and puts "Talk 9" before "Talk 10". */
export const byName = new Intl.Collator("en", { numeric: true }).compare;

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
