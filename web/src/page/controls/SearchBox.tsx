// A box that finds a name as it is typed.

import "./search.css";
import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { grouped } from "../../text";
import type { Tie } from "./Field";
import type { Index } from "./search";
import { useBlurBeforeTap } from "./tapping";

/** Something other than a name that the typed text may mean. */
export interface Offer {
  text: string;
  take: () => void;
}

type Item = number | string | Offer;

interface Props extends Tie {
  index: Index;
  placeholder: string;
  /** Gets a position in the index, or else the text as it was typed. */
  pick: (picked: number | string) => void;
  /** The texts that the engine may know though the index lacks them. */
  unlisted?: RegExp;
  offers?: (typed: string) => Offer[];
  /** What was picked, if the box goes on showing it. Emptying the box then picks a blank. */
  held?: string;
  /** Says that something has yet to be picked here. */
  wanted?: string;
}

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

export function SearchBox({ index, pick, unlisted, offers, held = "", wanted, ...rest }: Props): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const [[isOpen, setOpen], [active, setActive], [isLeft, setLeft]] = [
    useState(false),
    useState(-1),
    useState(false),
  ];
  const [id, list, text] = [useId(), useRef<HTMLDivElement>(null), typed?.trim() ?? ""];
  const found = useMemo(() => index.find(text), [index, text]);
  const takesText = text !== "" && found.exact === undefined && (unlisted?.test(text) || index.count === 0);
  const items: Item[] = [...found.positions, ...(offers?.(text) ?? []), ...(takesText ? [text] : [])];
  useBlurBeforeTap(typed !== null);
  useLayoutEffect(() => list.current?.children[active]?.scrollIntoView({ block: "nearest" }), [active]);

  const settle = (picked?: Item): void => {
    setTyped(null);
    setOpen(false);
    setActive(-1);
    if (typeof picked === "object") picked.take();
    else if (picked !== undefined) pick(picked);
  };
  const leave = (): void => {
    if (text === "") settle(typed !== null && held !== "" ? "" : undefined);
    else if (found.exact !== undefined) settle(found.exact);
    else if (takesText && found.total === 0) settle(text);
    setOpen(false);
    setLeft(true);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step) {
      setOpen(true);
      setActive(Math.min(Math.max(active + step, 0), items.length - 1));
    } else if (event.key === "Enter" && items[active] !== undefined) settle(items[active]);
    else if (event.key === "Escape") settle();
    else return;
    event.preventDefault();
  };
  const wordsOf = (item: Item): string => {
    if (typeof item === "number") return index.text(item);
    return typeof item === "string" ? `Use “${item}” as typed` : item.text;
  };
  const isShown = isOpen && items.length > 0;
  const isWrong = text !== "" && (isLeft || items.length === 0);
  const fault =
    items.length > 0 ? "Pick one from the list, or empty this box." : "Nothing in your data is called so.";
  const note = isWrong ? fault : wanted;
  return (
    <div class="ask-search">
      <input
        {...rest}
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck={false}
        value={typed ?? held}
        data-wanted={!!wanted}
        aria-autocomplete="list"
        aria-expanded={isShown}
        aria-controls={id}
        aria-activedescendant={isShown && active >= 0 ? `${id}-${active}` : undefined}
        aria-invalid={isWrong}
        aria-describedby={note ? `${id}-note` : rest["aria-describedby"]}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
          setOpen(true);
          setLeft(false);
          setActive(currentTarget.value.trim() === "" ? -1 : 0);
        }}
        onClick={() => setOpen(true)}
        onBlur={() => document.hasFocus() && leave()}
        onKeyDown={onKeyDown}
      />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a press in the list must leave the focus in the box */}
      <div class="ask-found" hidden={!isShown} onMouseDown={(event) => event.preventDefault()}>
        <div id={id} ref={list} role="listbox" tabIndex={-1} aria-label="Names found">
          {isShown &&
            items.map((item, at) => (
              // biome-ignore lint/a11y/useKeyWithClickEvents: the box takes the keys
              <div
                key={at}
                id={`${id}-${at}`}
                role="option"
                tabIndex={-1}
                aria-selected={at === active}
                onClick={() => settle(item)}
              >
                <bdi>{wordsOf(item)}</bdi>
                {typeof item === "number" && index.about(item) && (
                  <small dir="auto">{index.about(item)}</small>
                )}
              </div>
            ))}
        </div>
        {found.total > found.positions.length && (
          <p>{`${found.positions.length} of ${grouped(found.total)}. Type to narrow them down.`}</p>
        )}
      </div>
      {note && (
        <span
          id={`${id}-note`}
          class={isWrong ? "ask-fault" : "ask-fault ask-obstacle"}
          role={isWrong ? "alert" : undefined}
        >
          {note}
        </span>
      )}
    </div>
  );
}
