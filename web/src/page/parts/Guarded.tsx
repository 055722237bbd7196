import type { ComponentChildren, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { remarkOn } from "../engine/failure";
import { RemarkBox } from "./Remarks";

/** If a step cannot be shown, the rest of the page goes on, so the work can still be saved or undone. */
export function Guarded({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary();
  const remark = error === undefined ? null : remarkOn(error);
  if (!remark) return <>{children}</>;
  return (
    <main class="step">
      <RemarkBox remark={remark} />
      <button type="button" onClick={retry}>
        Try again
      </button>
    </main>
  );
}
