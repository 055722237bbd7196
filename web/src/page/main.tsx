// The whole of kdiverse as one page.

import { render } from "preact";
import { App } from "./App";

render(<App />, document.getElementById("page") as HTMLElement);
