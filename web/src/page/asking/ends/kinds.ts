// The kinds of junction that a search may mean, such as every reservoir.

import { useColumns } from "../../controls/columns";
import { useControl } from "../../controls/control";
import { useContent } from "../../controls/names";
import type { Offer } from "../../controls/SearchBox";
import { folded } from "../../controls/search";
import { conditionInWords } from "../../words/describing";
import type { End } from "../unfinished";
import { nodeCalled } from "./picking";

/** It knows only the values in the samples of the junctions' columns. */
export function useKinds(end: End): (typed: string) => Offer[] {
  const [control, columns, content] = [
    useControl(`${end}s-where`),
    useColumns(`${end}s-where`),
    useContent(),
  ];
  return (typed) => {
    const singular = folded(typed).replace(/s$/, "");
    const isMeant = (value: string): boolean =>
      folded(value).startsWith(singular) && /^\p{L}/u.test(value) && nodeCalled(content, value) < 0;
    const tests = columns.flatMap(({ title, sample }) =>
      singular ? [...new Set(sample)].filter(isMeant).map((value) => `${title}=${value}`) : [],
    );
    return tests.map((test) => ({
      text: `Every junction where ${conditionInWords(test)}`,
      take: () => control.add([test]),
    }));
  };
}
