// What holds across all solutions, chosen or not.

import type { JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import type { Answer } from "../model/answer";
import { FIRST_VIEW } from "../view";
import { SideBySide } from "./Compare";
import { OnPaper } from "./Nearby";
import { PrintButton } from "./Paper";
import { Given } from "./Sheets";

export function Overview({ answer }: { answer: Answer }): JSX.Element | null {
  const [[first, last], isOnPaper] = [answer.extremes, useContext(OnPaper)];
  const [view, setView] = useState(FIRST_VIEW);
  if (!first || !last) return null;
  return (
    <section class="overview" aria-label="Across all solutions">
      <div class="controls">
        <h2>Across all solutions</h2>
        {!isOnPaper && <PrintButton label="Print this overview" content={<Overview answer={answer} />} />}
      </div>
      {answer.data.overview.map((table) => (
        <Given key={table.name} table={table} />
      ))}
      {answer.apart(first, last) > 0 && (
        <>
          <h3>The two extremes</h3>
          <SideBySide
            answer={answer}
            solutions={answer.extremes}
            selected={first}
            view={view}
            change={(own) => setView({ ...view, ...own })}
          />
        </>
      )}
    </section>
  );
}
