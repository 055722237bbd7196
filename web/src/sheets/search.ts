// What a search finds, with the solutions that hold each hit.

import type { Catalogue } from "../data";
import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import { beyondWholeFields, EXACT, type Fields, fieldsFrom, fit, missing, wordsOf } from "../model/matching";
import type { Solution } from "../model/solution";
import { capitalised, counted, grouped, range } from "../text";
import { fieldsOf, lineOf, MOST_IN_A_CELL, memberHeads } from "./cells";
import { type Cell, type Divider, type Line, marked, type Row, type Sheet, textsAt } from "./sheet";

interface Hit extends Row {
  fit: number;
}

/** It splits every name into words once, so keep it between searches. */
export class Search {
  private readonly words = new Map<Catalogue | Grid, Fields[]>();

  constructor(private readonly answer: Answer) {}

  sheet(text: string): Sheet {
    const { answer } = this;
    const wanted = wordsOf(text);
    const hits =
      wanted.length === 0 ? [] : answer.grids.length > 0 ? this.names(wanted) : this.elements(wanted);
    hits.sort((a, b) => a.fit - b.fit);
    const [exact, partial] = [true, false].map((is) => hits.filter((hit) => (hit.fit === EXACT) === is)) as [
      Hit[],
      Hit[],
    ];
    const divider: Divider[] = exact.length > 0 && partial.length > 0 ? [{ heading: "Partial matches" }] : [];
    const [first, ...rest] = answer.grids.length > 0 ? [{ title: "Name" }] : memberHeads(answer);
    return {
      name: "Found",
      about: this.outcome(text, exact.length, partial.length),
      heads: first && hits.length > 0 ? [first, { title: `In which ${answer.noun}s` }, ...rest] : [],
      rows: [...exact, ...divider, ...partial],
    };
  }

  private outcome(text: string, exact: number, partial: number): string {
    const { data, noun, grids } = this.answer;
    const found = [
      exact > 0 ? counted(exact, "exact match", "exact matches") : "No exact match",
      partial > 0 && counted(partial, "partial match", "partial matches"),
    ];
    const told = `${found.filter(Boolean).join(", and ")}.`;
    if (data.unused) {
      const kind = grids.length > 0 ? "name" : data.nouns[0];
      return exact + partial > 0 ? told : `Not found: no ${kind} in the input fits “${text}”.`;
    }
    const lead = exact + partial > 0 ? told : `No ${noun} on this page has “${text}”.`;
    return `${lead} The ${data.nouns[1]} that are in no ${noun} are too many to search without ${data.fullOption}.`;
  }

  private fields(of: Catalogue | Grid, names: string[]): Fields[] {
    const columns = of.columns.filter((column) => column.kind !== "figure");
    const fields =
      this.words.get(of) ?? names.map((name, row) => fieldsFrom([name, ...textsAt(columns, row)]));
    this.words.set(of, fields);
    return fields;
  }

  /** The edges or other elements that fit, in some solution or in none. */
  private elements(wanted: string[]): Hit[] {
    const { answer } = this;
    const { members, unused } = answer.data;
    const hits = (catalogue: Catalogue): Hit[] => {
      const columns = catalogue.columns.filter((_, at) =>
        answer.columns.some((own) => own === members.columns[at]),
      );
      return this.fields(catalogue, catalogue.labels).flatMap((fields, row) => {
        const quality = fit(fields, wanted);
        if (quality === undefined) return [];
        const holders = catalogue === members ? answer.holders(row) : [];
        const member = holders.length > 0 ? row : undefined;
        const where = (): Cell =>
          member === undefined
            ? marked(`In no ${answer.noun} on this page`, "vacant")
            : `In ${answer.numbers(holders)}`;
        return {
          fit: quality,
          member,
          cells: () => [catalogue.labels[row] ?? "", where(), ...textsAt(columns, row)],
        };
      });
    };
    return [members, unused].flatMap((catalogue) => (catalogue ? hits(catalogue) : []));
  }

  /** The people, places and supervisors that fit. Failing that, a person whose place is named as well. */
  private names(wanted: string[]): Hit[] {
    const { grids } = this.answer;
    const hits = (grid: Grid, fitOf: (fields: Fields) => number | undefined): Hit[] =>
      this.fields(grid, grid.names).flatMap((fields, row) => {
        const quality = fitOf(fields);
        return quality === undefined ? [] : { fit: quality, cells: () => this.cells(grid, row) };
      });
    const alone = grids.flatMap((grid) => hits(grid, (fields) => fit(fields, wanted)));
    const [people] = grids;
    if (alone.length > 0 || !people) return alone;
    const places = people.opposite ? this.fields(people.opposite, people.opposite.names) : [];
    const entries = people.opposite
      ? places
      : range(this.answer.data.members.count).map((own) => fieldsFrom([people.entry(own)]));
    const known = new Map<string, boolean>();
    const namesAPlace = (words: string[]): boolean => {
      const key = words.join(" ");
      if (!known.has(key))
        known.set(
          key,
          entries.some((fields) => missing(fields, words).length === 0),
        );
      return known.get(key) === true;
    };
    return hits(people, (fields) => {
      const beyond = beyondWholeFields(fields, wanted);
      if (beyond.length < wanted.length && namesAPlace(beyond)) return EXACT;
      const rest = missing(fields, wanted);
      return rest.length < wanted.length && namesAPlace(rest) ? EXACT + 1 : undefined;
    });
  }

  private cells(grid: Grid, row: number): Cell[] {
    const { answer } = this;
    const after = [capitalised(grid.noun), ...fieldsOf(grid, row)].join(" · ");
    const members = grid.membersOf(row).filter((member) => answer.holders(member).length > 0);
    const without = answer.solutions.filter((solution) => !members.some((member) => solution.holds(member)));
    const lines =
      members.length > MOST_IN_A_CELL
        ? [
            {
              name: `${grouped(members.length)} ${grid.opposite?.title}`,
              after: `${grid.title} are listed whole in each solution's own view`,
            },
          ]
        : members.flatMap((member) => this.lines(grid, member));
    if (without.length > 0) lines.push({ before: `In ${answer.numbers(without)}`, name: grid.vacant });
    return [{ lines: [{ name: grid.names[row] ?? "", after }] }, { lines }];
  }

  /** A line for each period in which some solutions have a member. */
  private lines(grid: Grid, member: number): Line[] {
    const { answer } = this;
    const byPeriod = new Map<number | undefined, Solution[]>();
    for (const solution of answer.holders(member)) {
      const period = solution.periodOf(member);
      if (!byPeriod.get(period)?.push(solution)) byPeriod.set(period, [solution]);
    }
    return Array.from(byPeriod, ([period, holders]) => {
      const line = lineOf(answer, grid, member, period);
      return { ...line, before: [`In ${answer.numbers(holders)}`, line.before].filter(Boolean).join(", ") };
    });
  }
}
