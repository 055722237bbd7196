// All that a reader has chosen. Every control and table is made from this one value, so they cannot fall out of step.

export type Tab = "whole" | "all" | "two";

export interface View {
  /** The numbers of the selected solution and of the one to compare it with. 0 is the first that will do. */
  solution: number;
  other: number;
  tab: Tab;
  /** Of a network. Without a choice it is the one that reads best. */
  picture: "" | "network" | "regions";
  /** Which grid gives the rows. */
  by: number;
  ranks: boolean;
  onlyDiffering: boolean;
  /** The title of the column that a solution's own view is sorted by. */
  sort: string;
  falling: boolean;
  search: string;
  /** For paper: what stands at its top, and whether each roster starts a page. */
  title: string;
  pageEach: boolean;
}

export const FIRST_VIEW: View = {
  solution: 0,
  other: 0,
  tab: "whole",
  picture: "",
  by: 0,
  ranks: true,
  onlyDiffering: false,
  sort: "",
  falling: false,
  search: "",
  title: "",
  pageEach: false,
};

export type Change = (change: Partial<View>) => void;
