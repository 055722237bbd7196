// The settings that had to go with a change of files or of the job.

import type { JSX } from "preact";
import { counted, grouped } from "../../text";
import { useDesk } from "../desk";

const MOST_LISTED = 8;

export function Dropped(): JSX.Element {
  const { work, edit } = useDesk();
  const { dropped = [] } = work;
  return (
    <div role="status">
      {dropped.length > 0 && (
        <section class="remark warning dropped" aria-label="Settings that were dropped">
          <p>
            <b>{counted(dropped.length, "setting")} no longer fitted, and had to go.</b> Undo takes the change
            back.
          </p>
          <ul>
            {dropped.slice(0, MOST_LISTED).map((text) => (
              <li key={text}>
                <bdi>{text}</bdi>
              </li>
            ))}
            {dropped.length > MOST_LISTED && <li>and {grouped(dropped.length - MOST_LISTED)} more</li>}
          </ul>
          <button type="button" onClick={() => edit((now) => ({ ...now, dropped: [] }))}>
            Close
          </button>
        </section>
      )}
    </div>
  );
}
