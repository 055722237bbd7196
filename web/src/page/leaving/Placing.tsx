// Asks for the reference system of coordinates that a map program would put in the wrong place.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useDesk } from "../desk";
import { wordsFor } from "../words/options";
import { withUses } from "../work/work";

export function Placing({ done }: { done: () => void }): JSX.Element {
  const { solve } = useDesk();
  const [system, setSystem] = useState("");
  const state = (event: Event): void => {
    event.preventDefault();
    done();
    solve((now) => withUses(now, "crs", [[system.trim()]]));
  };
  return (
    <form class="controls" onSubmit={state}>
      <label>
        {wordsFor("crs", "cut").label}{" "}
        <input
          required
          size={14}
          autocomplete="off"
          value={system}
          onInput={(event) => setSystem(event.currentTarget.value)}
        />
      </label>
      <button type="submit">Use this system</button>
    </form>
  );
}
