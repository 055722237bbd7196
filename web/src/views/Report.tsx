// An answer as a reader meets it.

import "../styles/base.css";
import "../styles/frame.css";
import "../styles/tables.css";
import "../styles/paper.css";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Charts } from "../charts/Charts";
import type { TableData } from "../data";
import { Drawing } from "../drawing/Drawing";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { capitalised } from "../text";
import type { Change, View } from "../view";
import { Header, Method } from "./Header";
import { ActingContext, type Host } from "./host";
import { Overview } from "./Overview";
import { Panels } from "./Panels";
import { Printable, PrintButton } from "./Paper";
import { Picker } from "./Picker";
import { Printed } from "./Printed";
import { Given } from "./Sheets";
import { Links } from "./Table";
import type { PanelProps } from "./Whole";

/** With more solutions that repeat, each says so only when it is selected. */
const MOST_REPEATS_TOLD = 12;

interface Props {
  answer: Answer;
  view: View;
  change: Change;
  host?: Host;
}

export function Report({ answer, view, change, host }: Props): JSX.Element {
  const { data, solutions } = answer;
  const selected = answer.numbered(view.solution);
  const news = selected?.news ?? data.news;
  const repeats = solutions.flatMap((solution) => solution.repeats ?? []);
  const main = useRef<HTMLElement>(null);
  const select = ({ number }: Solution): void => {
    change({ solution: number });
    reveal(main.current);
  };
  const compare = (one: Solution, other: Solution): void => {
    change({ solution: one.number, other: other.number, tab: "two", search: "" });
    main.current?.querySelector(".panels")?.scrollIntoView();
  };
  return (
    <Printable paper={(asked) => <Printed answer={answer} selected={selected} view={view} asked={asked} />}>
      {(selected || host) && (
        <nav aria-label="Selected solution">
          {selected && solutions.length > 1 && (
            <>
              <span>{capitalised(answer.noun)}</span>
              <Picker solutions={solutions} selected={selected} select={select} />
            </>
          )}
          <PrintButton label={selected ? `Print ${selected.title}` : "Print"} />
          {host?.bar}
        </nav>
      )}
      <Header words={data.words} news={news}>
        {host?.advice}
      </Header>
      <main ref={main}>
        <ActingContext.Provider value={host?.acting}>
          {data.sample && <p class="advice">{data.sample}</p>}
          {repeats.length > 0 && (
            <p class="repeats">
              {repeats.length <= MOST_REPEATS_TOLD ? repeats.join(" ") : selected?.repeats}
            </p>
          )}
          <div class="why">
            <Extra table={host?.why ?? data.why} />
          </div>
          {selected && <Stage answer={answer} selected={selected} view={view} change={change} />}
          <Extra table={data.chances} />
          {news.length > 0 && (
            <section class="method">
              <h2>How the choice was made</h2>
              <Method words={data.words} />
            </section>
          )}
          <Charts key={answer} answer={answer} selected={selected} onCompare={compare} />
          <Overview answer={answer} />
        </ActingContext.Provider>
      </main>
      <footer>
        {data.words.measure && <p>{data.words.measure}</p>}
        <p>{data.words.maker}</p>
      </footer>
    </Printable>
  );
}

/** Scrolls as little as shows the solution: down to its drawing or list, or back up to the list. */
function reveal(main: HTMLElement | null): void {
  const [stage, panels, list] = [".stage", ".panels", ".panels .box"].map((own) => main?.querySelector(own));
  if (!stage || !panels) return;
  if (stage.getBoundingClientRect().top > innerHeight / 2) stage.scrollIntoView();
  else if ((list ?? panels).getBoundingClientRect().bottom < innerHeight / 2) panels.scrollIntoView();
}

function Extra({ table }: { table: TableData | null }): JSX.Element | null {
  return (
    table && (
      <Given table={table}>
        <PrintButton label="Print this table" content={<Given table={table} />} />
      </Given>
    )
  );
}

/** A fresh object each time that a member is given. Another answer has other members, so it starts with none. */
function useMember(answer: Answer): [{ member: number } | null, (member: number | null) => void] {
  const [held, hold] = useState<{ answer: Answer; member: number } | null>(null);
  return [
    held?.answer === answer ? held : null,
    (member) => hold(member === null ? null : { answer, member }),
  ];
}

/** The drawing and the tables, each of which leads to the other. */
function Stage(props: PanelProps): JSX.Element {
  const { answer, selected, view, change } = props;
  const [[picked, mark], [focus, setFocus], [sought, seek]] = [
    useMember(answer),
    useMember(answer),
    useMember(answer),
  ];
  const marked = picked?.member ?? null;
  const stage = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const row = sought && stage.current?.querySelector("tr[aria-current]");
    row?.scrollIntoView({ block: "center" });
    row?.querySelector<HTMLElement>(".link")?.focus({ preventScroll: true });
  }, [sought]);
  const links = useMemo(() => {
    const show = (member: number): void => {
      mark(member);
      setFocus(member);
    };
    return answer.data.network && { marked, show };
  }, [answer, marked]);
  const showRow = (member: number): void => {
    const staysWhole = view.tab === "whole" && selected.holds(member);
    change({ tab: staysWhole ? "whole" : "all", search: "", onlyDiffering: false });
    mark(member);
    seek(member);
  };
  return (
    <div class="stage" ref={stage}>
      {links && (
        <Drawing
          key={answer}
          answer={answer}
          selected={selected}
          view={view}
          change={change}
          focus={focus}
          onSelect={({ number }) => change({ solution: number })}
          onFocus={mark}
          onShowRow={showRow}
        />
      )}
      <Links.Provider value={links}>
        <Panels {...props} />
      </Links.Provider>
    </div>
  );
}
