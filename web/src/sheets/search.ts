// What a search finds, with the solutions that hold each hit.

import type { Catalogue } from "../data";
import type { Answer } from "../model/answer";
import type { Grid } from "../model/grid";
import { beyondWholeFields, EXACT, type Fields, fieldsFrom, fit, missing, wordsOf } from "../model/matching";
import type { Solution } from "../model/solution";
import { counted } from "../text";
import { gridRow, memberHeads } from "./cells";
import { type Cell, type Divider, marked, type Row, type Sheet, textsAt } from "./sheet";
import { whereabouts, whereaboutsHeads } from "./whereabouts";

const FILLERS = new Set([
  "from",
  "to",
  "and",
  "between",
  "edge",
  "pipe",
  "line",
  "link",
  "node",
  "bus",
  "id",
]);

interface Hit extends Row {
  fit: number;
}

const isExact = (hit: Hit): boolean => hit.fit === EXACT;
const bareWordsOf = (text: string): string[] => wordsOf(text).filter((word) => !FILLERS.has(word));

/** It splits every name into words once, so keep it between searches. */
export class Search {
  private readonly words = new Map<Catalogue | Grid, Fields[]>();

  constructor(private readonly answer: Answer) {}

  sheet(text: string, selected: Solution): Sheet {
    const { answer } = this;
    const hits = this.hits(text, selected).sort((a, b) => a.fit - b.fit);
    const [exact, partial] = [hits.filter(isExact), hits.filter((hit) => !isExact(hit))];
    const divider: Divider[] = exact.length > 0 && partial.length > 0 ? [{ heading: "Partial matches" }] : [];
    const heads = memberHeads(answer).toSpliced(1, 0, { title: `In which ${answer.noun}s` });
    return {
      name: "Found",
      about: this.outcome(text, exact.length, partial.length),
      heads: answer.grids.length > 0 ? whereaboutsHeads(answer, selected) : heads,
      rows: [...exact, ...divider, ...partial],
    };
  }

  /** For the text as it was typed; failing that without words such as "pipe" and "to"; and last as a list. */
  private hits(text: string, selected: Solution): Hit[] {
    const find = (words: string[]): Hit[] =>
      this.answer.grids.length > 0 ? this.names(words, selected) : this.elements(words);
    const [typed, bare] = [wordsOf(text), bareWordsOf(text)];
    const asTyped = find(typed);
    if (asTyped.length > 0 || bare.length === 0) return asTyped;
    const withoutFillers = bare.length < typed.length ? find(bare) : [];
    const items = text
      .split(/[,;]/)
      .map(bareWordsOf)
      .filter((words) => words.length > 0);
    if (withoutFillers.length > 0 || items.length < 2) return withoutFillers;
    const listed = items.map((words) => find(words).filter(isExact));
    // The ends of an edge that does not exist would find all their other edges.
    return listed.every((own) => own.length === 1) ? listed.flat() : [];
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
    const columns = of.columns.filter((column) => column.kind === "name" || column.kind === "field");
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

  /** The people, places and supervisors that fit. Failing that, those that some of the words name. */
  private names(wanted: string[], selected: Solution): Hit[] {
    const { answer } = this;
    const hits = (grid: Grid, fitOf: (fields: Fields, row: number) => number | undefined): Hit[] =>
      this.fields(grid, grid.names).flatMap((fields, row) => {
        const quality = fitOf(fields, row);
        return quality === undefined
          ? []
          : { fit: quality, ...gridRow(grid, row, () => whereabouts(answer, grid, row, selected)) };
      });
    const alone = answer.grids.flatMap((grid) => hits(grid, (fields) => fit(fields, wanted)));
    const [main, ...others] = answer.grids;
    if (alone.length > 0 || !main) return alone;
    const partners = (member: number): Fields =>
      others.length > 0
        ? others.flatMap((grid) => this.fields(grid, grid.names)[grid.rowOf(member)] ?? [])
        : fieldsFrom([main.entry(member)]);
    const together = hits(main, (fields, row) => {
      if (others.length > 0 && missing(fields, wanted).length === wanted.length) return undefined;
      const fits = main
        .membersOf(row)
        .flatMap((member) => fit([...fields, ...partners(member)], wanted) ?? []);
      return fits.sort()[0];
    });
    const isNamed = (fields: Fields): boolean => beyondWholeFields(fields, wanted).length < wanted.length;
    if (together.length > 0) return together;
    return answer.grids.flatMap((grid) => hits(grid, (fields) => (isNamed(fields) ? EXACT + 1 : undefined)));
  }
}
