// Options in the page's own words, for the engine's sentences and for the buttons that act on them.

import { capitalised } from "../../text";
import type { Change, Problem } from "../engine/protocol";
import { CONDITIONS, conditionInWords, describe } from "./describing";
import { whereIs } from "./forms";
import { JOBS } from "./jobs";
import { choiceLabel, jointOf, wordsFor } from "./options";
import { isStatement, listed, quoted, some, statementsIn, titlesIn } from "./statements";

const DOWNLOADS: Record<string, string> = {
  xlsx: "the workbook",
  csv: "the CSV download",
  "people-csv": "the CSV of people",
  json: "the JSON download",
};

/** Flags that have no control of their own. */
const ELSEWHERE: Record<string, (value: string) => string> = {
  problem: (problem) => `the job ${quoted(JOBS[problem as Problem].title)}`,
  inspect: () => "the Data step",
  column: () => "the menu above a column",
  format: (format) => DOWNLOADS[format] ?? "another download",
  o: () => "the report",
};
const LETTERS: Record<string, string> = { s: "source", t: "sink" };

/** What a gap allows. */
function gapInWords(gap: string, problem: Problem): string {
  if (problem === "cut")
    return gap === "inf" ? "cuts of any capacity" : `cuts up to ${gap} above the weakest`;
  return gap === "inf" ? "any total, however bad" : `a total up to ${gap} worse than the best`;
}

function spellOne({ option: flag, values, isRemoval, isTemplate }: Change, problem: Problem): string {
  const [option, [value = ""]] = [LETTERS[flag] ?? flag, values];
  if (ELSEWHERE[option]) return ELSEWHERE[option](value);
  const [{ label, unset }, { step, fold }] = [wordsFor(option, problem), whereIs(option, problem)];
  // No button can fill a value in, so the person has to find the control.
  const pointed = (words: string): string =>
    `${quoted(words)} (${step} step${fold ? `, under ${fold}` : ""})`;
  if (isTemplate) {
    const field = CONDITIONS.includes(option) ? value.slice(0, value.lastIndexOf("=")) : "FIELD";
    return pointed(field === "FIELD" ? (jointOf(option)?.label ?? label) : `${label} ${field} is …`);
  }
  if (values.length === 0 && !isRemoval && fold && (unset || option === "full")) return pointed(label);
  if (option === "within" && value)
    return `${quoted(describe(option, values, problem))} (${gapInWords(value, problem)})`;
  if (option === "header-row" && value) return titlesIn(value);
  if (option === "values" && value.endsWith("=-"))
    return `“Rules the pair out” for ${quoted(value.slice(0, -2))}`;
  return quoted(describe(option, values, problem));
}

/** As it stands in a sentence, in place of flags. */
export function spell(changes: Change[], problem: Problem): string {
  const statements = statementsIn(changes, problem);
  const roles = statements.filter(({ columns }) => !columns).map(({ label }) => label);
  const menus = roles.length > 1 ? "the menus above the columns" : "the menu above the column";
  const parts = [
    ...changes.filter((change) => !isStatement(change)).map((change) => spellOne(change, problem)),
    ...statements.flatMap(({ label, columns }) => (columns ? [`${label} for ${columns}`] : [])),
    ...(roles.length > 0 ? [`${listed(roles)} in ${menus}`] : []),
  ];
  return some([...new Set(parts)]);
}

const SWITCHES: Record<string, string> = {
  assign: "placing people by their wishes",
  match: "matching two sides",
};

/** For the options whose own words are not yet an action. `words` are those of the choice, or the value. */
const ACTIONS: Record<string, (words: string, values: string[], problem: Problem) => string> = {
  problem: (problem) => `Switch to ${SWITCHES[problem] ?? quoted(JOBS[problem as Problem].title)}`,
  k: (count) => `Ask for ${count}`,
  within: (gap, _, problem) => `Allow ${gapInWords(gap, problem)}`,
  margin: (margin) => `Use a margin of ${margin}`,
  balance: (share) => `Leave at least ${share} on each side`,
  effort: () => "Search for longer",
  distinct: () => "Allow no repeats",
  alternatives: () => "Find really different cuts",
  "max-share": (most) =>
    most === "1" ? "Find cuts that share nothing" : `Use no link more than ${most} times`,
  pin: (_, [person = "", place = ""]) => `Pin ${quoted(person)} to ${quoted(place)}`,
  goal: (goal) => `Aim for ${goal.toLowerCase()}`,
  "best-for": (side) => `Show the one that is ${side.toLowerCase()}`,
  priority: (column) => `Let the highest ${quoted(column)} go first`,
  "priority-rank": (column) => `Let the lowest ${quoted(column)} go first`,
  directed: () => "Treat links as one-way",
  undirected: () => "Let links work both ways",
  unit: () => "Count every link as 1",
  capacity: (column) => `Use ${quoted(column)} as the capacity`,
  only: (test) => `Keep only links where ${conditionInWords(test)}`,
  except: (test) => `Leave out links where ${conditionInWords(test)}`,
  "sources-where": (test) => `Start where ${conditionInWords(test)}`,
  "sinks-where": (test) => `End where ${conditionInWords(test)}`,
  scores: () => "Read as scores: higher is better",
  costs: () => "Read as costs: lower is better",
  layout: (layout) => `Read as ${layout.toLowerCase()}`,
  "score-rows": (rows) => `Read each row as ${rows.toLowerCase()}`,
  "input-format": (format) => `Read the file as ${quoted(format)}`,
  encoding: (encoding) => `Read the text as ${encoding}`,
  delimiter: (mark) => `Split cells at ${mark.toLowerCase()}`,
  decimal: (mark) => `Read with a ${mark.toLowerCase()}`,
  header: (_, [has]) => `Read the first row as ${has === "yes" ? "titles" : "data"}`,
  "header-row": (row) => `Read with ${titlesIn(row)}`,
  sheet: (sheet) => `Use the sheet ${quoted(sheet)}`,
  round: (digits) => `Round to ${digits} decimals`,
  unacceptable: (value) => `Let ${value || "a blank"} rule a pair out`,
  values: (words) =>
    words.endsWith("=-") ? `Let ${quoted(words.slice(0, -2))} rule a pair out` : `Use ${words}`,
  "split-by": (text) => `Tell the sides apart by ${quoted(text.replace(/=(.*)$/s, "”, starting with “$1"))}`,
  columns: (pair) => `Take the ends from columns ${pair.replace(",", " and ")}`,
  solver: (method) => `Use ${method.toLowerCase()}`,
};

function action({ option, values, isRemoval }: Change, problem: Problem): string {
  const [phrase, [value = ""]] = [describe(option, values, problem), values];
  if (isRemoval) return `Go without ${quoted(phrase)}`;
  return ACTIONS[option]?.(choiceLabel(option, value, problem) ?? value, values, problem) ?? phrase;
}

/** What the button says that makes the changes. */
export function buttonLabel(changes: Change[], problem: Problem): string {
  const actions = [
    ...changes.filter((change) => !isStatement(change)).map((change) => action(change, problem)),
    ...statementsIn(changes, problem).map(({ role, label, columns }) =>
      role === "ignore" ? `Leave out ${columns}` : `Read ${columns} as ${label}`,
    ),
  ];
  // Only a whole reading takes so many changes, and the sentence above the button has spelled it out.
  if (actions.length > 2 && changes.some(isStatement)) return "Read it that way";
  return capitalised(some(actions.map((own) => own.charAt(0).toLowerCase() + own.slice(1))));
}
