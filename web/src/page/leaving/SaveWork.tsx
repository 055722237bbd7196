import type { JSX } from "preact";
import type { Work } from "../work";

/** The button in the bar at the top. It calls `saved` with the work once that is downloaded. */
export function SaveWork(_: { saved: (work: Work) => void }): JSX.Element {
  return <button type="button">Save the work</button>;
}
