import type { JSX } from "preact";

export function QuestionStep(): JSX.Element {
  return <h1>Your question</h1>;
}
