// A draw, and the seed that settles it.

import type { JSX } from "preact";
import { freshSeed, has, type Work, withUses } from "../work/work";
import { Choice, Switch } from "./choices";
import { type ControlProps, useControl } from "./control";
import { Typed } from "./typed";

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

export const Draw = ({ setting }: ControlProps): JSX.Element => <Switch setting={setting} also={seeded} />;
