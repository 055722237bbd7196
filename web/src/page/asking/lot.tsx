// A draw, and the seed that settles it.

import type { JSX } from "preact";
import { useDesk } from "../desk";
import type { Uses } from "../engine/protocol";
import { has } from "../work";
import { type ControlProps, useControl } from "./control";
import { Tick } from "./Field";
import { withOption } from "./rules";
import { Typed } from "./typed";

/** Short enough to read out. */
const freshSeed = (): Uses => [[crypto.getRandomValues(new Uint32Array(1)).join()]];

export function Seed({ setting }: ControlProps): JSX.Element {
  const { set } = useControl(setting.name);
  const button = (
    <button type="button" onClick={() => set(freshSeed())}>
      New seed
    </button>
  );
  return <Typed setting={setting} button={button} />;
}

/** Each draw has a fresh seed, unless the person has given one. */
export function Draw({ setting }: ControlProps): JSX.Element {
  const { catalogue, edit } = useDesk();
  const { name, words, uses, obstacle } = useControl(setting.name);
  const set = (isOn: boolean): void =>
    edit((now) => {
      const next = withOption(catalogue, now, name, isOn ? [[]] : []);
      return isOn && has(now, "seed") ? next : withOption(catalogue, next, "seed", isOn ? freshSeed() : []);
    });
  return (
    <div class="ask" data-options={name}>
      <Tick {...words} obstacle={obstacle()} isOn={uses.length > 0} set={set} />
    </div>
  );
}
