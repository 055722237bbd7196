// What `write/html/` in kdiverse-io gives the components. Members are numbered from 0.

import type { Network } from "./drawing/data";

export interface Data {
  words: Words;
  /** How people fare, if the page has no solution to say so. */
  news: string[];
  /** That the page has only some of the solutions, if so. */
  sample: string | null;
  nouns: [member: string, members: string];
  figureNames: string[];
  periodNames: string[];
  members: Catalogue;
  /** The members that every solution has, as steps. */
  common: number[];
  /** The elements that no solution has, unless they are too many. */
  unused: Catalogue | null;
  grids: GridData[];
  solutions: Entry[];
  /** The number of the one that the report opens with, and that `why` is about. */
  featured: number;
  extremes: Entry[];
  why: TableData | null;
  chances: TableData | null;
  overview: TableData[];
  curve: Curve | null;
  tradeOff: TradeOff | null;
  network: Network | null;
  /** The option that lifts a page's limits, as its front end spells it. */
  fullOption: string;
}

export interface Words {
  title: string;
  isProved: boolean | null;
  verdict: string;
  scope: string;
  /** The introduction's first sentence, on what one solution is. */
  definition: string | null;
  introduction: string;
  draw: string | null;
  /** How anyone can check the draw. */
  drawCheck: string | null;
  advice: string[];
  assumed: string | null;
  figures: [name: string, value: string][];
  measure: string | null;
  maker: string;
}

export interface Column {
  title: string;
  isNumeric: boolean;
  /** A figure is a rank, a score or a capacity. A field is one that the user asked to see. */
  kind: "name" | "index" | "figure" | "field";
  texts: string[];
  /** Which text each row has. Empty if each has its own. */
  picks: number[];
}

export const textAt = ({ texts, picks }: Column, row: number): string => texts[picks[row] ?? row] ?? "";

export interface TableData {
  name: string;
  length: number;
  columns: Column[];
  /** The grid whose names its rows start with, if they end with the reason why that one goes short. */
  explains: number | null;
}

export interface Catalogue {
  /** Empty where grids name them. */
  labels: string[];
  columns: Column[];
}

/** A way to arrange the members in rows: by person, say. The first one's rows rise with the members. */
export interface GridData {
  /** What its rows are, and what one of them is. */
  title: string;
  noun: string;
  names: string[];
  columns: Column[];
  /** The row of each member. */
  owners: number[];
  opposite: number | null;
  /** What each member puts in its row, unless that is its row in the opposite grid. */
  entries: string[];
  /** The rank that each member has in its row, or 0 if it is not on that row's list. */
  ranks: number[] | null;
  /** What a row without members is called. */
  vacant: string;
}

export interface Entry {
  /** As in JSON and CSV, or 0 for an extreme. */
  number: number;
  title: string;
  repeats: string | null;
  news: string[];
  figures: string[];
  /** The members that not every solution has, as steps. */
  own: number[];
  /** One for each of all its members, if there are periods. */
  periods: number[];
  tables: TableData[];
}

export interface Curve {
  name: string;
  meanName: string;
  asked: number;
  points: [k: number, value: string, divisor: number][];
}

export interface TradeOff {
  about: string;
  titles: Corner;
  corners: Corner[];
}

type Corner = [totalCapacity: string, percentAbove: string, overlap: string];
