import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import "./offer.css";

interface Props {
  title: string;
  act: () => void;
  /** What it does, or what it is for. */
  children: ComponentChildren;
}

/** One of several things that a person can do, as a wide button that explains itself. */
export function Offer({ title, act, children }: Props): JSX.Element {
  const id = useId();
  return (
    <button type="button" class="offer" aria-label={title} aria-describedby={id} onClick={act}>
      <b>{title}</b>
      <span id={id}>{children}</span>
    </button>
  );
}
