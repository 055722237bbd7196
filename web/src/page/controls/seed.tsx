// A draw, and the seed that settles it.

import type { JSX } from "preact";
import { useDesk } from "../desk";
import type { Uses } from "../engine/protocol";
import { withOption } from "../work/rules";
import { has, type Work, withUses } from "../work/work";
import { Choice } from "./choices";
import { type ControlProps, useControl } from "./control";
import { Tick } from "./Field";
import { Typed } from "./typed";

/** Short enough to read out. */
const freshSeed = (): Uses => [[crypto.getRandomValues(new Uint32Array(1)).join()]];

/** Each draw gets a fresh seed unless the person has given one, and the seed goes when the draw does. */
const seeded = (work: Work, isDrawn: boolean): Work =>
  isDrawn && has(work, "seed") ? work : withUses(work, "seed", isDrawn ? freshSeed() : []);

export function Ties({ setting }: ControlProps): JSX.Element {
  const also = (work: Work, rule: string): Work =>
    rule === "explore" ? work : seeded(work, rule === "lottery");
  return <Choice setting={setting} also={also} />;
}

export function Seed({ setting }: ControlProps): JSX.Element {
  const { set } = useControl(setting.name);
  const button = (
    <button type="button" onClick={() => set(freshSeed())}>
      New seed
    </button>
  );
  return <Typed setting={setting} button={button} />;
}

export function Draw({ setting }: ControlProps): JSX.Element {
  const { catalogue, edit } = useDesk();
  const { name, words, uses, obstacle } = useControl(setting.name);
  const set = (isOn: boolean): void =>
    edit((now) => seeded(withOption(catalogue, now, name, isOn ? [[]] : []), isOn));
  return (
    <div class="ask" data-options={name}>
      <Tick {...words} obstacle={obstacle()} isOn={uses.length > 0} set={set} />
    </div>
  );
}
