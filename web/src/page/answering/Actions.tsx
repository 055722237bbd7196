// What can be done about one person, place, link or other member of an answer.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Desk, useDesk } from "../desk";
import { Failure } from "../engine/failure";
import { Dialog } from "../parts/Dialog";
import { Offer } from "../parts/Offer";
import type { Outcome } from "../solving";
import type { Work } from "../work/work";
import { useChoices } from "./asked";
import { ConditionList, inWords } from "./ConditionList";
import {
  type Action,
  actionsOn,
  type Condition,
  conditionsOf,
  isOpen,
  isPlan,
  namesSame,
} from "./conditions";
import { Partner } from "./Partner";
import type { Subject } from "./subject";
import { offerFor, onUnlisted } from "./words";

interface Props {
  subject: Subject;
  outcome: Outcome;
  add: (action: Action) => void;
  remove: (condition: Condition) => void;
  close: () => void;
}

export function Actions({ subject, outcome, add, remove, close }: Props): JSX.Element | null {
  const desk = useDesk();
  const { work, catalogue } = desk;
  const { title, person, partners } = subject;
  const [partner, setPartner] = useState(subject.first);
  const values = useValues(subject.memberWith(partner), outcome, (error) => {
    close();
    desk.fail(error);
  });
  const [whose, place = -1] = (outcome.work.draft.problem === "assign" && subject.rowsWith?.(partner)) || [];
  const ranks = useChoices(outcome, whose);
  if (!values) return null;

  const room = partners ? roomOf(values[0], desk) : Number.POSITIVE_INFINITY;
  const why: Action[] = person === undefined ? [] : [{ option: "why", values: [person], replaces: [] }];
  const isAllowed = ({ option }: Action): boolean => isOpen(option, work, catalogue);
  const actions = actionsOn(values, room, work).filter(isAllowed);
  const pin = actions.find(({ option }) => option === "pin");
  // A pin is the plain way to give someone a place.
  const finer = pin && actions.find(({ option }) => option === "force");
  const isAbout = (own: Condition): boolean =>
    partners ? !isPlan(own) && own.values[0] === values[0] : namesSame(own, values);
  const earlier = conditionsOf(work).filter(isAbout);
  const offer = (action: Action): JSX.Element => {
    const [name, about] = offerFor(action, work.draft.problem);
    return (
      <Offer key={action.option} title={name} act={() => add(action)}>
        {about} {action.replaces.map((own) => `It replaces “${inWords(own, work)}”.`)}
      </Offer>
    );
  };
  return (
    <Dialog title={title} close={close}>
      <ConditionList conditions={earlier} answered={outcome.work} remove={remove} />
      {partners && (
        <Partner
          {...partners}
          ranks={person === undefined ? undefined : ranks}
          chosen={partner}
          choose={setPartner}
        />
      )}
      <div role="status">
        {pin && ranks && !ranks.has(place) && (
          <p class="remark">
            <b>Warning:</b> {onUnlisted(values)}
          </p>
        )}
      </div>
      {actions.filter((own) => own !== finer).map(offer)}
      {finer && (
        <details class="folded">
          <summary>Give this place only if the answer stays as good</summary>
          {offer(finer)}
        </details>
      )}
      {actions.length === 0 && (
        <p class="aside">
          {earlier.length > 0
            ? "Your conditions settle this already. Remove one to choose again."
            : "Nothing can be laid down here with the question as it is."}
        </p>
      )}
      {why.filter(isAllowed).map((action) => (
        <div key={action.option} class="apart">
          {offer(action)}
        </div>
      ))}
    </Dialog>
  );
}

/** How many places someone takes. An order has one value. */
function roomOf(name: string | undefined, { read }: Desk): number {
  const [{ names, capacities } = { names: [] as string[], capacities: [] }] =
    read?.inspection.content?.groups ?? [];
  return capacities ? (capacities[names.indexOf(name ?? "")] ?? Number.POSITIVE_INFINITY) : 1;
}

const hasSameInputs = (one: Work, other: Work): boolean =>
  one.draft.inputs.length === other.draft.inputs.length &&
  one.draft.inputs.every((name, at) => one.files.get(name) === other.files.get(other.draft.inputs[at] ?? ""));

/** The values that name a member in an option, once they are known. */
function useValues(
  member: string[] | number,
  outcome: Outcome,
  fail: (error: unknown) => void,
): string[] | null {
  const { work } = useDesk();
  const [values, setValues] = useState<string[] | null>(null);
  const number = typeof member === "number" ? member : null;
  useEffect(() => {
    const identify = async (): Promise<void> => {
      const found = number === null ? null : await outcome.ask("identify", outcome.work, { member: number });
      // In other data, the same position would be another member.
      const hasMoved = found?.[0]?.startsWith("index=") && !hasSameInputs(work, outcome.work);
      if (hasMoved || work.draft.problem !== outcome.work.draft.problem)
        throw Failure.of("This answer is from before your last change.", "Solve again, and then choose.");
      setValues(found);
    };
    identify().catch(fail);
  }, [number]);
  return typeof member === "number" ? values : member;
}
