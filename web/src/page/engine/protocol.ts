// What the page asks of the engine, and what it gets back. `page/` in kdiverse-io has the same types.

import type { Data, TableData } from "../../data";

export type Problem = "assign" | "match" | "cut" | "poset" | "lattice";

/** The values of each use of an option, as they would follow its flag. A switch that is on is `[[]]`. */
export type Uses = string[][];

/** A request that may not be complete yet. */
export interface Draft {
  problem: Problem;
  inputs: string[];
  options: Record<string, Uses>;
  /** What a saved request called some of its files. */
  names: Record<string, string>;
}

/** One option, to be set or left out. `problem` stands for the job. */
export interface Change {
  option: string;
  values: string[];
  isRemoval: boolean;
  /** Whether a word such as FILE or TITLE stands for what the person has to fill in. Never in a remedy. */
  isTemplate?: boolean;
}

/** Something that the engine has to say, in the page's own words for the options. */
export interface Remark {
  level: "note" | "advice" | "warning" | "doubt" | "error";
  text: string;
  help: string | null;
  /** Each way to act on it. The changes of one way go together. */
  remedies: Change[][];
  /** The columns that it is about, as positions in `Inspection.tables` and in that table's `columns`. */
  columns: [table: number, column: number][];
}

/** All that is the same for every request. */
export interface Catalogue {
  settings: Setting[];
  clashes: Clash[];
}

export interface Setting {
  name: string;
  problems: Problem[];
  kind: "switch" | "text" | "file" | "whole" | "choice" | "list" | "pair" | "member";
  /** For `whole` the least and the greatest number, and for `member` those of its names. */
  range: [least: number, most: number] | null;
  /** It means nothing without one of these: an option, and after a space any value that it must have. */
  needs: string[];
}

/** Two options that do not go together. One with a value clashes only when it has that value. */
export interface Clash {
  between: [[option: string, value: string | null], [option: string, value: string | null]];
  /** None if both set the same thing. */
  reason: string | null;
}

/** How the files are understood. */
export interface Inspection {
  tables: Table[];
  /** Notes, warnings, doubts, and last an error if the files cannot be used as they are. */
  remarks: Remark[];
  /** The sheets of each workbook. */
  sheets: Record<string, string[]>;
  /** The words that stand where numbers should, each with its value so far. "-" rules a pair out. */
  words: [word: string, value: string | null][];
  /** What the files hold, unless they are refused. */
  content: Content | null;
}

export interface Table {
  file: string;
  sheet: string | null;
  /** Whose rows these are, if one table holds both sides. */
  side: string | null;
  layout: "unknown" | "wide" | "long" | "matrix" | "limits" | "edges" | "nodes" | "members";
  /** Such as "12 rows, one for each edge. The titles are in row 1." */
  summary: string;
  /** 0 if it has no titles. None for the attributes of a graph's file, which have no rows to show. */
  headerRow: number | null;
  /** Those that a column can be given, starting with `ignore`. */
  roles: string[];
  columns: Column[];
  /** For each role whose columns count in turn, as choices and the parts of a name do, those columns in their order. */
  orders: number[][];
}

export interface Column {
  title: string;
  role: string;
  /** Blank for a column that is just not used. */
  why: string;
  isStated: boolean;
  sample: string[];
}

export interface Content {
  /** The people and the places, the two sides, the nodes, the elements, or the orders and then each one's values. */
  groups: Group[];
  /** How many of the seats cannot be filled, because of their supervisors' limits. */
  barredSeats: number;
  /** The fewest people that each place must get, or none at all. */
  minimums: number[];
  network: Network | null;
}

export interface Group {
  /** In the plural. */
  noun: string;
  names: string[];
  /** For the people and the places, how many each takes. */
  capacities: number[] | null;
}

/** Its nodes are the first group. */
export interface Network {
  edgeCount: number;
  /** One for each node, blank where it has none; or none at all. */
  labels: string[];
  /** The x and y of each node in turn, or null for both. None if they make no map. */
  places: (number | null)[] | null;
  isInDegrees: boolean;
  /** The tail and head of each edge in turn. Empty if they are too many to draw. */
  ends: number[];
  /** One for each of those edges, blank where it has none; or none at all. */
  linkNames: string[];
  /** Those that the file names, or that `sources-where` and `sinks-where` pick. */
  sources: number[];
  sinks: number[];
}

/** Some of a table's rows as the file has them, with any above the titles. Blank rows are left out. */
export interface Rows {
  total: number;
  width: number;
  /** Each with its number in the file, as a header row is counted. */
  rows: [line: number, cells: string[]][];
}

export type Format = "xlsx" | "csv" | "people-csv" | "geojson" | "html" | "json" | "text";

export interface Solved {
  report: Data;
  /** Warnings and notes on the input, and then the report's advice. */
  remarks: Remark[];
  /** Those that can hold this answer. */
  formats: Format[];
  /** What some of them will lack, such as the reference system of coordinates. */
  cautions: Partial<Record<Format, Remark[]>>;
}

/** What each call takes beside the draft, and what it gives. Any can fail with a remark. */
export interface Calls {
  catalogue: [object, Catalogue];
  inspect: [object, Inspection];
  /** Whether the same files are read in the same way with another draft. */
  readsAlike: [{ other: Draft }, boolean];
  /** `table` is a position in `Inspection.tables`. */
  rows: [{ table: number; from: number; count: number }, Rows];
  /**
   * Says what a column is, or with no role leaves it to be guessed again. The others stay what they are.
   * `turn` is the position that it is to have in its role's order.
   */
  setRole: [{ table: number; column: number; role: string | null; turn?: number }, Draft];
  setHeaderRow: [{ table: number; row: number | null }, Draft];
  /** Gives the columns after one its role too, as far as `last`. */
  setSameRole: [{ table: number; column: number; last: number }, Draft];
  /** A blank value takes a word's value back. */
  setWords: [{ words: [word: string, value: string][] }, Draft];
  /**
   * Says of `heir` what was said of a file's columns and titles, or with none forgets that. `titles` are those of
   * each of the heir's tables, if they are known, and `lost` the stated columns that are not among them.
   */
  carry: [
    { file: string; heir: string | null; titles: string[][] },
    { draft: Draft; lost: [title: string, role: string][] },
  ];
  /** Options that contradict or clash with the changes are left out. */
  apply: [{ changes: Change[] }, Draft];
  solve: [object, Solved];
  /** The values with which `pin`, `force` or `forbid` name a member of the report. */
  identify: [{ member: number }, string[]];
  /** The places on the list of the person in a row of the report, each as its row and its rank. */
  choices: [{ person: number }, [place: number, rank: number][]];
  /** The report's `why`, for the solution with this number. */
  reasons: [{ solution: number }, TableData];
  /**
   * The answer as a document. It is solved again only if this engine no longer has it.
   * The workbook and the report lead with `solution`, and the CSV of people has only that.
   */
  write: [{ format: Format; solution?: number }, Blob];
  /** The command that does the same, unless it would split a title at a comma, and the files that it names. */
  command: [object, { text: string | null; files: [inCommand: string, inDraft: string][] }];
  /** The request as `kdiverse run` takes it: alone as JSON, or with its files and any view as a zip archive. */
  save: [{ withFiles: boolean; view?: object }, Blob];
  /** The request in one of the files, and which of its inputs that file holds too. None if the file is data. */
  open: [{ file: string }, { draft: Draft; packed: string[]; view: unknown } | null];
  unpack: [{ file: string; input: string }, Blob];
}

export type Call = keyof Calls;

/** To the worker. */
export interface Order {
  /** Compiled by an earlier worker, or else packed as the page has it. Only the first order has it. */
  module?: WebAssembly.Module | string;
  /** The files that it lacks, and as null those that it is to forget. */
  files: [name: string, content: Blob | null][];
  message: { call: Call; draft: Draft };
}

/** From the worker. A crash leaves it unfit for more. */
export type Reply =
  | { module: WebAssembly.Module }
  | { stage: string }
  | { result: Uint8Array<ArrayBuffer> }
  | { failure: Remark }
  | { crash: string; isOutOfMemory: boolean };
