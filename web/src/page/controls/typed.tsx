// The controls whose values are typed.

import type { JSX } from "preact";
import { grouped } from "../../text";
import { useDesk } from "../desk";
import type { Setting } from "../engine/protocol";
import { has, usesOf, valueFor, type Work } from "../work/work";
import { type ControlProps, useControl } from "./control";
import { Field } from "./Field";
import { TypedBox } from "./TypedBox";

/** The largest seed. The catalogue has it as a JavaScript number, which is rounded up by one. */
const LARGEST_WHOLE = 2n ** 64n - 1n;

/** The plain slips are caught beside the box. What a number comes to is for the engine to say. */
const FORMS: Record<string, [RegExp, string]> = {
  within: [/^(inf|\d*\.?\d+(e[+-]?\d+)? ?%?)$/i, "Type an amount such as 2.5, or a share such as 10%."],
  margin: [/^(\d+|\d*\.?\d+ ?%)$/, "Type a whole number, or a share such as 5%."],
  balance: [/^\d*\.?\d+ ?%$/, "Type a share such as 10%."],
  "default-capacity": [/^(inf|\d*\.?\d+(e[+-]?\d+)?)$/i, "Type a number such as 2.5, or inf."],
  penalty: [/^-?\d*\.?\d+( *, *-?\d*\.?\d+)*$/, "Type numbers with commas between them."],
};

function faultIn({ name, kind, range }: Setting, text: string): string | undefined {
  const [form, advice] = FORMS[name] ?? [];
  if (kind !== "whole") return form?.test(text) === false ? advice : undefined;
  const [least = 0n, limit = LARGEST_WHOLE] = range?.map(BigInt) ?? [];
  const most = limit < LARGEST_WHOLE ? limit : LARGEST_WHOLE;
  if (!/^\d+$/.test(text) || BigInt(text) < least) return `Type a whole number, ${least} or more.`;
  return BigInt(text) > most ? `The most is ${grouped(String(most))}.` : undefined;
}

/** What holds for an option that is left out, where another option settles that. */
function implied(work: Work, option: string): string | undefined {
  if (option === "takes") return valueFor(work, "periods");
  if (option !== "k") return undefined;
  if (has(work, "list")) return "Listing instead";
  if (has(work, "penalty")) return String(usesOf(work, "penalty").length);
  return has(work, "best-for") ? "1" : undefined;
}

interface Props extends ControlProps {
  /** Whether emptying the box brings its value back. */
  isRequired?: boolean;
  /** Stands beside the box. */
  button?: JSX.Element;
}

export function Typed({ setting, isRequired, button }: Props): JSX.Element {
  const { name, words, uses, obstacle, set } = useControl(setting.name);
  const commit = (text: string): void => {
    const parts = text === "" ? [] : setting.kind === "list" ? text.split(",") : [text];
    if (parts.length > 0 || !isRequired) set(parts.map((part) => [part.trim()]));
  };
  const placeholder = implied(useDesk().work, name) ?? words.unset;
  return (
    <Field options={[name]} words={words} obstacle={obstacle()}>
      {(tie) => (
        <div class="ask-row">
          <TypedBox
            {...tie}
            value={uses.join(", ")}
            placeholder={isRequired ? undefined : placeholder}
            inputMode={setting.kind === "whole" ? "numeric" : undefined}
            check={(text) => faultIn(setting, text)}
            commit={commit}
          />
          {button}
        </div>
      )}
    </Field>
  );
}
