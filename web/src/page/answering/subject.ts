// The row that a person has opened, as the members that they might mean by it.

import type { Answer } from "../../model/answer";
import type { Solution } from "../../model/solution";
import { lineOf } from "../../sheets/cells";
import type { Topic } from "../../sheets/sheet";
import { capitalised } from "../../text";

export interface Subject {
  title: string;
  /** The person, if it is one. */
  person?: string;
  /** What it can be paired with, unless it is a member by itself. */
  partners?: { label: string; names: string[]; likely: Map<number, string> };
  /** The partner to start with. */
  first: number;
  /** The rows of the person and the place in a pair. */
  rowsWith?: (partner: number) => [person: number, place: number];
  /** The names of a pair, or else the number of a member, which only the engine can name. */
  memberWith: (partner: number) => string[] | number;
}

export function subjectOf(topic: Topic, answer: Answer, selected: Solution | undefined): Subject {
  if (!("grid" in topic))
    return { title: answer.label(topic.member), first: 0, memberWith: () => topic.member };
  const [{ name }, grid] = [topic, answer.grids[topic.grid]];
  if (!grid) throw new Error("this answer has no such names");
  const [row, { opposite }] = [grid.names.indexOf(name), grid];
  const members = grid.membersOf(row).filter((member) => answer.holders(member).length > 0);
  const partnerOf = (member: number): number => opposite?.rowOf(member) ?? members.indexOf(member);
  const remark = (member: number): string =>
    [lineOf(answer, grid, member).after, `in ${answer.numbers(answer.holders(member))}`]
      .filter(Boolean)
      .join(", ");
  const own = topic.member ?? (selected && grid.held(selected, row)[0]) ?? members[0];
  const named = topic.partner ? (opposite?.names.indexOf(topic.partner) ?? -1) : -1;
  const isPerson = opposite !== undefined && grid.level === 0;
  return {
    title: name,
    person: isPerson ? name : undefined,
    partners: {
      label: capitalised(opposite?.noun ?? "value"),
      names: opposite?.names ?? members.map((member) => grid.entry(member)),
      likely: new Map(members.map((member) => [partnerOf(member), remark(member)])),
    },
    first: named >= 0 ? named : own === undefined ? 0 : partnerOf(own),
    rowsWith: (partner) => (isPerson ? [row, partner] : [partner, row]),
    memberWith: (partner) => {
      const other = opposite?.names[partner];
      return other === undefined ? (members[partner] ?? 0) : isPerson ? [name, other] : [other, name];
    },
  };
}
