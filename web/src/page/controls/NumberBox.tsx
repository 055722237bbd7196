// A small box for a number.

import type { JSX } from "preact";
import { TypedBox } from "./TypedBox";

interface Props {
  label: string;
  value: string;
  /** Whether it counts something, and so is whole and not negative. */
  isCount?: boolean;
  placeholder?: string;
  set: (value: string) => void;
}

const checkCount = (text: string) => (/^\d{1,9}$/.test(text) ? undefined : "Type a whole number.");
const checkNumber = (text: string) =>
  /^-?\d*\.?\d+$/.test(text) ? undefined : "Type a number, such as 1.5.";

export function NumberBox({ label, value, isCount, placeholder, set }: Props): JSX.Element {
  return (
    <span class="number-box">
      <TypedBox
        aria-label={label}
        value={value}
        placeholder={placeholder}
        inputMode={isCount ? "numeric" : undefined}
        check={isCount ? checkCount : checkNumber}
        commit={set}
      />
    </span>
  );
}
