// Things that were said, each with a button that removes it.

import "./chips.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../../text";
import type { Control } from "./control";

const SHOWN_AT_ONCE = 24;

interface ListProps<Item> {
  label: string;
  items: Item[];
  text: (item: Item) => string;
  /** Why an item has no effect yet, if it has none. */
  note?: (item: Item) => string | undefined;
  /** What its button is called. */
  removal?: (text: string) => string;
  remove: (item: Item, button: HTMLElement) => void;
}

export function ChipList<Item>(props: ListProps<Item>): JSX.Element | null {
  const { label, items, removal = (text) => `Remove: ${text}`, remove } = props;
  const [most, setMost] = useState(SHOWN_AT_ONCE);
  if (items.length === 0) return null;
  return (
    <ul class="chips" aria-label={label}>
      {items.slice(0, most).map((item) => {
        const [text, note] = [props.text(item), props.note?.(item)];
        return (
          <li key={JSON.stringify(item)} class={note ? "chip pending" : "chip"}>
            <span>
              <bdi>{text}</bdi> {note && <small>({note})</small>}
            </span>
            <button
              type="button"
              aria-label={removal(text)}
              onClick={(event) => remove(item, event.currentTarget)}
            >
              ×
            </button>
          </li>
        );
      })}
      {items.length > most && (
        <li>
          <button type="button" onClick={() => setMost(most + SHOWN_AT_ONCE)}>
            List more of the {grouped(items.length)}
          </button>
        </li>
      )}
    </ul>
  );
}

interface Props {
  control: Control;
  text?: (values: string[]) => string;
  note?: (values: string[]) => string | undefined;
}

/** The uses of an option that can have several. */
export function Chips({ control, note, text = (values) => values.join(" – ") }: Props): JSX.Element {
  const remove = (values: string[], button: HTMLElement): void => {
    button.closest("fieldset")?.querySelector<HTMLElement>("input, select")?.focus();
    control.remove(values);
  };
  return (
    <ChipList
      label="Chosen so far"
      items={control.uses}
      text={text}
      note={note}
      removal={(own) => `Remove ${own} from “${control.words.label}”`}
      remove={remove}
    />
  );
}
