// The controls whose values are names in the data: of people, places, junctions, links or things.

import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { useDesk } from "../desk";
import type { Content, Network } from "../engine/protocol";
import { has } from "../work/work";
import { Chips } from "./Chips";
import { type ControlProps, useControl } from "./control";
import { Field } from "./Field";
import { SearchBox } from "./SearchBox";
import { Index } from "./search";

export const useContent = (): Content | null => useDesk().read?.inspection.content ?? null;

/** For each junction, the names of the links that meet there. */
function linksAt({ ends, linkNames }: Network): Index["about"] {
  let names: Set<string>[] | undefined;
  const gathered = (): Set<string>[] => {
    const all: Set<string>[] = [];
    ends.forEach((node, at) => {
      const name = linkNames[at >> 1];
      if (name) all[node] = (all[node] ?? new Set<string>()).add(name);
    });
    return all;
  };
  return (node) => {
    names ??= gathered();
    return [...(names[node] ?? [])].join(" / ");
  };
}

/** The names in one of the content's groups. */
export function useIndex(group: number): Index {
  const content = useContent();
  return useMemo(() => {
    const network = content?.network ?? undefined;
    return Index.of(content?.groups[group]?.names ?? [], network?.labels, network && linksAt(network));
  }, [content, group]);
}

export const nameIn = (index: Index, picked: number | string): string =>
  typeof picked === "number" ? index.name(picked) : picked;

export function Names({ setting }: ControlProps): JSX.Element {
  const [control, index] = [useControl(setting.name), useIndex(0)];
  return (
    <Field options={[setting.name]} words={control.words} obstacle={control.obstacle()}>
      {(tie) => (
        <>
          <SearchBox
            {...tie}
            index={index}
            placeholder="Find a name"
            pick={(picked) => control.add([nameIn(index, picked)])}
          />
          <Chips control={control} />
        </>
      )}
    </Field>
  );
}

function Links({ setting }: ControlProps): JSX.Element {
  const [control, nodes] = [useControl(setting.name), useIndex(0)];
  const { ends, linkNames } = useContent()?.network ?? {};
  const endsOf = (link: number): number[] => ends?.slice(2 * link, 2 * link + 2) ?? [];
  const text = (link: number): string =>
    endsOf(link)
      .map((node) => nodes.text(node))
      .join(" – ");
  const index = useMemo(
    () => new Index((ends?.length ?? 0) / 2, text, undefined, (link) => linkNames?.[link] ?? ""),
    [ends],
  );
  const pick = (picked: number | string): void =>
    control.add(typeof picked === "number" ? endsOf(picked).map(nodes.name) : [picked]);
  const words = { ...control.words, hint: "Find a link by its ends or its name, or type its own ID." };
  return (
    <Field options={[setting.name]} words={words} obstacle={control.obstacle()}>
      {(tie) => (
        <>
          <SearchBox {...tie} index={index} placeholder="Find a link" pick={pick} unlisted={/./} />
          <Chips control={control} />
        </>
      )}
    </Field>
  );
}

const SIDES = { assign: ["person", "place"], lattice: ["slot", "value"], match: ["name", "partner"] };

function Pairs({ setting }: ControlProps): JSX.Element {
  const [control, { problem }] = [useControl(setting.name), useDesk().work.draft];
  const [[first = "", second = ""], setPair] = useState<string[]>([]);
  const row = useRef<HTMLDivElement>(null);
  // Each of a lattice's orders has a group of its own values.
  const orders = useContent()?.groups[0]?.names ?? [];
  const order = problem === "lattice" ? Math.max(orders.indexOf(first), 0) : 0;
  const indexes = [useIndex(0), useIndex(1 + order)] as const;
  const nouns = SIDES[problem === "assign" || problem === "lattice" ? problem : "match"];
  const box = (at: 0 | 1) => ({
    index: indexes[at],
    held: at === 0 ? first : second,
    placeholder: `Find a ${nouns[at]}`,
    wanted: [first, second][at] === "" && first + second !== "" ? `Pick the ${nouns[at]} too.` : undefined,
    pick: (picked: number | string) => {
      const pair = [first, second].with(at, nameIn(indexes[at], picked));
      const isWhole = !pair.includes("");
      if (isWhole) control.add(pair);
      setPair(isWhole ? [] : pair);
      const boxes = row.current?.querySelectorAll("input");
      if (boxes?.[at] === document.activeElement && !isWhole) boxes?.[1 - at]?.focus();
    },
  });
  return (
    <Field options={[setting.name]} words={control.words} obstacle={control.obstacle()} isWide>
      {(tie) => (
        <>
          <div class="ask-row" ref={row}>
            <SearchBox {...tie} {...box(0)} />
            <SearchBox aria-label={`${control.words.label}: ${nouns[1]}`} {...box(1)} />
          </div>
          <Chips control={control} />
        </>
      )}
    </Field>
  );
}

/** What a solution is made of. */
export function Members({ setting }: ControlProps): JSX.Element {
  const { work } = useDesk();
  const [least, most] = setting.range ?? [];
  const Control = least === 2 ? Pairs : most === 2 && !has(work, "vertices") ? Links : Names;
  return <Control setting={setting} />;
}
