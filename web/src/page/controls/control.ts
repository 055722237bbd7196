// What a control knows of its option, and how it changes it.

import { useDesk } from "../desk";
import type { Setting, Uses } from "../engine/protocol";
import type { Words } from "../words/entry";
import { choiceLabel, wordsFor } from "../words/options";
import { blocker, type Pick, withOption } from "../work/rules";
import { usesOf, type Work, withoutUse, withUse } from "../work/work";

export interface ControlProps {
  setting: Setting;
}

export interface Control {
  name: string;
  words: Words;
  uses: Uses;
  /** Of an option that takes one, and blank while it is left out. */
  value: string;
  /** Why it cannot be set now, at all or to a value. */
  obstacle: (value?: string) => string | undefined;
  set: (uses: Uses) => void;
  /** Blank leaves it out. */
  setValue: (value: string) => void;
  add: (values: string[]) => void;
  remove: (values: string[]) => void;
}

/** Says which control stands in the way of a pick in some work. */
export function useObstacle(): (work: Work, pick: Pick) => string | undefined {
  const { catalogue } = useDesk();
  return (work, pick) => {
    const [option, value] = blocker(catalogue, work, pick) ?? [];
    if (option === undefined) return undefined;
    const { problem } = work.draft;
    return `not with “${choiceLabel(option, value ?? undefined, problem) ?? wordsFor(option, problem).label}”`;
  };
}

export function useControl(name: string): Control {
  const { work, catalogue, edit } = useDesk();
  const obstacle = useObstacle();
  const uses = usesOf(work, name);
  const change = (next: (uses: Uses) => Uses): void =>
    edit((now) => withOption(catalogue, now, name, next(usesOf(now, name))));
  return {
    name,
    words: wordsFor(name, work.draft.problem),
    uses,
    value: uses[0]?.[0] ?? "",
    obstacle: (value) => obstacle(work, [name, value ?? null]),
    set: (next) => change(() => next),
    setValue: (value) => change(() => (value === "" ? [] : [[value]])),
    add: (values) => change((now) => withUse(now, values)),
    remove: (values) => change((now) => withoutUse(now, values)),
  };
}
