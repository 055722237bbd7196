import type { Column, GridData } from "../data";
import type { Solution } from "./solution";

/** The members arranged in rows: by person, by place or by supervisor. */
export class Grid {
  readonly title: string;
  readonly noun: string;
  readonly names: string[];
  readonly columns: Column[];
  readonly ranks: number[] | null;
  readonly vacant: string;
  private rows?: number[][];

  constructor(
    private readonly data: GridData,
    private readonly all: () => Grid[],
  ) {
    this.title = data.title;
    this.noun = data.noun;
    this.names = data.names;
    this.columns = data.columns;
    this.ranks = data.ranks;
    this.vacant = data.vacant;
  }

  /** The grid whose rows are this one's entries, if members are pairs. */
  get opposite(): Grid | undefined {
    return this.data.opposite === null ? undefined : this.all()[this.data.opposite];
  }

  /** Its place among the grids. */
  get level(): number {
    return this.all().indexOf(this);
  }

  rowOf(member: number): number {
    return this.data.owners[member] as number;
  }

  /** The name of a member's row. */
  nameOf(member: number): string {
    return this.names[this.rowOf(member)] ?? "";
  }

  /** What a member puts in its row. */
  entry(member: number): string {
    return this.opposite?.nameOf(member) ?? this.data.entries[member] ?? "";
  }

  /** Those that any solution has in a row. */
  membersOf(row: number): number[] {
    if (!this.rows) {
      const rows = this.names.map((): number[] => []);
      for (const [member, owner] of this.data.owners.entries()) rows[owner]?.push(member);
      this.rows = rows;
    }
    return this.rows[row] ?? [];
  }

  /** Those that one solution has in a row, by period and then best first. */
  held(solution: Solution, row: number): number[] {
    const period = (member: number): number => solution.periodOf(member) ?? 0;
    const rank = (member: number): number => this.ranks?.[member] || Number.MAX_SAFE_INTEGER;
    return this.membersOf(row)
      .filter((member) => solution.holds(member))
      .sort((a, b) => period(a) - period(b) || rank(a) - rank(b));
  }
}
