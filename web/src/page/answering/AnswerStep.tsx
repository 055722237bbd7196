// The third step: the report, with ways to act on it and to take it away.

import "./answering.css";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Answer } from "../../model/answer";
import type { Topic } from "../../sheets/sheet";
import type { View } from "../../view";
import { Report } from "../../views/Report";
import { type Edit, useDesk } from "../desk";
import { Command } from "../leaving/Command";
import { Downloads } from "../leaving/Downloads";
import type { Outcome } from "../solving";
import { Actions } from "./Actions";
import { useReasons } from "./asked";
import { ConditionList, inWords } from "./ConditionList";
import { Counsel } from "./Counsel";
import { type Action, type Condition, conditionsOf, withAction, without } from "./conditions";
import { KeepButton, KeptNotice } from "./Keep";
import { type Landing, useLanding } from "./landing";
import { type Subject, subjectOf } from "./subject";
import { INVITATIONS } from "./words";

interface Props {
  outcome: Outcome;
  /** It outlasts a visit to another step, so it is held above. */
  viewing: [View, (view: View) => void];
}

export function AnswerStep({ outcome, viewing: [view, setView] }: Props): JSX.Element {
  const { work, catalogue } = useDesk();
  const answer = useMemo(() => new Answer(outcome.solved.report), [outcome]);
  const selected = answer.numbered(view.solution);
  const [opened, setOpened] = useState<{ topic: Topic; answer: Answer; row: string | null } | null>(null);
  const { problem } = outcome.work.draft;
  const acting = useMemo(() => {
    const open = (topic: Topic, button: HTMLElement): void =>
      setOpened({ topic, answer, row: button.ariaLabel });
    return { ...INVITATIONS[problem], open };
  }, [answer, problem]);
  const subject = useMemo(
    (): Subject | null => (opened?.answer === answer ? subjectOf(opened.topic, answer, selected) : null),
    [opened, answer, selected],
  );

  const why = useReasons(outcome, selected?.number);

  const [news, solve] = useLanding(outcome);
  const act = (edit: Edit, landing: Landing): void => {
    setOpened(null);
    solve(edit, { ...landing, row: opened?.row });
  };
  const add = (action: Action): void =>
    act((now) => withAction(catalogue, now, action), {
      news: `Solved again. ${inWords(action, work)}.`,
      isWhy: action.option === "why",
    });
  const remove = (condition: Condition): void =>
    act((now) => without(catalogue, now, condition), {
      news: `Solved again without “${inWords(condition, work)}”.`,
    });

  const advice = (
    <>
      <Counsel remarks={outcome.solved.remarks} act={(edit) => act(edit, { news: "Solved again." })} />
      <section class="adjusting" aria-label="Conditions, plan and command" tabIndex={-1}>
        <ConditionList conditions={conditionsOf(work)} answered={outcome.work} remove={remove} />
        <div class="controls">
          {selected && <KeepButton outcome={outcome} selected={selected} />}
          <Command work={outcome.work} />
        </div>
      </section>
      <KeptNotice outcome={outcome} />
    </>
  );
  return (
    <>
      <Report
        answer={answer}
        view={view}
        change={(own) => setView({ ...view, ...own })}
        host={{
          bar: <Downloads outcome={outcome} selected={answer.solutions.length > 1 ? selected : undefined} />,
          advice,
          acting,
          why,
        }}
      />
      {subject && (
        <Actions
          subject={subject}
          outcome={outcome}
          add={add}
          remove={remove}
          close={() => setOpened(null)}
        />
      )}
      <div class="landed" role="status">
        {news && work === outcome.work && <p>{news}</p>}
      </div>
    </>
  );
}
