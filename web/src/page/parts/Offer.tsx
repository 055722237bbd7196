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
    <div class="offer">
      <button type="button" aria-describedby={id} onClick={act}>
        {title}
      </button>
      <span id={id}>{children}</span>
    </div>
  );
}
