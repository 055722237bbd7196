import type { JSX } from "preact";

export function DataStep(): JSX.Element {
  return <h1>Your data</h1>;
}
