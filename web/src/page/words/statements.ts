// What a change says of a table's columns or titles, in words.

import { counted } from "../../text";
import type { Change, Problem } from "../engine/protocol";
import { roleLabel } from "./roles";

const MOST_NAMED = 3;

export const quoted = (text: string): string => `“${text}”`;

export const listed = (parts: string[]): string => new Intl.ListFormat("en-GB").format(parts);

export const some = (parts: string[]): string =>
  listed(
    parts.length > MOST_NAMED + 1
      ? [...parts.slice(0, MOST_NAMED), counted(parts.length - MOST_NAMED, "other")]
      : parts,
  );

/** From `[FILE:]TITLE`, where a title may hold a colon too, and may be a number or a range. */
function columnsIn(withSheet: string): string {
  // The engine writes a workbook's FILE as `book.xlsx:Sheet`, and the remark beside it names the sheet.
  const target = withSheet.replace(/^([^:]+\.(?:xls[xmb]?|ods)):[^:]+:/i, "$1:");
  const [, file, first, last] = /^(?:(.+):)?(\d+)(?:-(\d+))?$/s.exec(target) ?? [];
  if (first) return `${last ? `columns ${first} to ${last}` : `column ${first}`}${file ? ` of ${file}` : ""}`;
  const [, ownFile, title] = /^([^:]+\.[a-z]{2,8}):(.+)$/s.exec(target) ?? [];
  return title ? `${quoted(title)} of ${ownFile}` : quoted(target);
}

export interface Statement {
  role: string;
  /** As the menu above a column has it. */
  label: string;
  /** None if the engine speaks of any column. */
  columns: string | undefined;
}

export const isStatement = ({ option, values, isRemoval }: Change): boolean =>
  (option === "column" || option === "ignore") && values.length > 0 && !isRemoval;

/** One for each role. */
export function statementsIn(changes: Change[], problem: Problem): Statement[] {
  const targets = new Map<string, string[]>();
  for (const { option, values, isTemplate } of changes.filter(isStatement)) {
    const text = option === "ignore" ? `${values[0]}=ignore` : (values[0] ?? "");
    const [target, role] = [text.slice(0, text.lastIndexOf("=")), text.slice(text.lastIndexOf("=") + 1)];
    const own = targets.get(role) ?? [];
    if (!isTemplate) own.push(columnsIn(target));
    targets.set(role, own);
  }
  return [...targets].map(([role, own]) => ({
    role,
    label: quoted(role === "ROLE" ? "what it is" : roleLabel(role, problem)),
    columns: own.length > 0 ? some(own) : undefined,
  }));
}

/** From `[FILE:]N`. */
export function titlesIn(text: string): string {
  const [, file, row] = /^(?:(.+):)?(\d+)$/s.exec(text) ?? [];
  return `${row === "0" ? "no titles" : `the titles in row ${row}`}${file ? ` of ${file}` : ""}`;
}
