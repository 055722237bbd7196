// The uses of an option that can have several, each with a button that removes it.

import type { JSX } from "preact";
import type { Control } from "./control";

interface Props {
  control: Control;
  text?: (values: string[]) => string;
}

export function Chips({ control, text = (values) => values.join(" – ") }: Props): JSX.Element | null {
  if (control.uses.length === 0) return null;
  const remove = (button: HTMLElement, values: string[]): void => {
    button.closest("fieldset")?.querySelector<HTMLElement>("input, select")?.focus();
    control.remove(values);
  };
  return (
    <ul class="ask-chips">
      {control.uses.map((values) => (
        <li key={JSON.stringify(values)}>
          <bdi>{text(values)}</bdi>
          <button
            type="button"
            aria-label={`Remove ${text(values)} from “${control.words.label}”`}
            onClick={(event) => remove(event.currentTarget, values)}
          >
            ×
          </button>
        </li>
      ))}
    </ul>
  );
}
