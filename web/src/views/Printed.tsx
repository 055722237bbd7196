// What goes on paper.

import type { ComponentChildren, JSX } from "preact";
import { Charts } from "../charts/Charts";
import { Drawing } from "../drawing/Drawing";
import type { Answer } from "../model/answer";
import type { Solution } from "../model/solution";
import { capitalised } from "../text";
import type { View } from "../view";
import { Header, News, Verdict } from "./Header";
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
        <h1>{words.title}</h1>
        {asked}
      </>
    );
  }
  if (!selected) {
    return (
      <>
        <Header words={words} news={answer.data.news} />
        {why && <Given table={why} />}
        <Charts answer={answer} selected={undefined} onCompare={nothing} />
        <Overview answer={answer} />
      </>
    );
  }
  return (
    <>
      <h1>
        {capitalised(answer.noun)} {selected.title}
      </h1>
      {/* A list without ranks is for posting up, so it does not say who fared worst. */}
      {view.ranks && <News lines={selected.news} />}
      <div class="headline">
        <b>{words.title}</b>
        <Verdict words={words} />
      </div>
      <p class="aside">{[words.introduction, words.draw, words.assumed].filter(Boolean).join(" ")}</p>
      {network && (
        <Drawing
          answer={answer}
          selected={selected}
          focus={null}
          isStill
          onSelect={nothing}
          onFocus={nothing}
          onShowRow={nothing}
        />
      )}
      <Whole answer={answer} selected={selected} view={view} change={nothing} />
      <p class="aside">{words.maker}</p>
    </>
  );
}
