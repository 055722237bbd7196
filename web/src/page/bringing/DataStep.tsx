// The first step: bring the files, see how they were understood, and put right what is wrong.

import "./bringing.css";
import type { JSX } from "preact";
import { useDesk } from "../desk";
import { JOBS } from "../words/jobs";
import { Dropped } from "./Dropped";
import { Files } from "./Files";
import { useKeptFocus } from "./focus";
import { MoreOnReading } from "./MoreOnReading";
import { Understood } from "./Understood";

export function DataStep(): JSX.Element {
  const { work, read } = useDesk();
  return (
    <div class="bringing" ref={useKeptFocus()} tabIndex={-1}>
      <h1>{JOBS[work.draft.problem].title}</h1>
      <p class="aside">
        {read
          ? "Check that your data was understood. To add a late entry or correct a cell, change your own file and drop it here again: your settings stay."
          : "Drop your files anywhere on this page, and each will find its place."}
      </p>
      <Files />
      <Dropped />
      {read && <Understood read={read} />}
      {read && <MoreOnReading />}
    </div>
  );
}
