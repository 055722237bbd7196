// The report as a file of its own.

import { type JSX, render } from "preact";
import { useViewInAddress } from "./address";
import { Answer } from "./model/answer";
import { Report } from "./views/Report";

const answer = new Answer(JSON.parse(document.getElementById("data")?.textContent ?? ""));

function Page(): JSX.Element {
  const [view, change] = useViewInAddress();
  return <Report answer={answer} view={view} change={change} />;
}

render(<Page />, document.getElementById("report") as HTMLElement);
