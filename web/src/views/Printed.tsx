// What goes on paper.

import type { ComponentChildren, JSX } from "preact";
import { Charts } from "../charts/Charts";
import { Drawing } from "../drawing/Drawing";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { capitalised } from "../text";
import type { View } from "../view";
import { Header, Method, News } from "./Header";
import { Overview } from "./Overview";
import { Given } from "./Sheets";
import { Whole } from "./Whole";

interface Props {
  answer: Answer;
  selected: Solution | undefined;
  view: View;
  /** What a button asked for, in place of the selected solution. */
  asked: ComponentChildren;
}

const nothing = (): void => {};

export function Printed({ answer, selected, view, asked }: Props): JSX.Element {
  const { words, network, why } = answer.data;
  if (asked) {
    return (
      <>
        <h1>{view.title.trim() || words.title}</h1>
        {asked}
      </>
    );
  }
  if (!selected) {
    return (
      <>
        <Header words={words} news={answer.data.news} />
        {answer.data.news.length > 0 && <Method words={words} />}
        {why && <Given table={why} />}
        <Charts answer={answer} selected={undefined} onCompare={nothing} />
        <Overview answer={answer} />
      </>
    );
  }
  const method = [`${words.title}.`, selected.repeats, words.introduction, words.assumed];
  return (
    <>
      <h1>
        {[view.title.trim(), `${capitalised(answer.noun)} ${selected.title}`].filter(Boolean).join(" · ")}
      </h1>
      {/* A list without ranks is for posting up, and a roster with its own page for handing out. Neither says who fared worst. */}
      {view.ranks && !(view.pageEach && view.by > 0) && <News lines={selected.news} />}
      {network && <p>{words.definition}</p>}
      {/* The drawing numbers the rows of a cut in their own order. */}
      <Whole
        answer={answer}
        selected={selected}
        view={network ? { ...view, sort: "" } : view}
        change={nothing}
      />
      {network && (
        <Drawing
          answer={answer}
          selected={selected}
          view={view}
          change={nothing}
          focus={null}
          onSelect={nothing}
          onFocus={nothing}
          onShowRow={nothing}
        />
      )}
      <p class="aside">
        {[...(view.ranks ? method : []), words.draw, words.drawCheck, words.maker].filter(Boolean).join(" ")}
      </p>
    </>
  );
}
