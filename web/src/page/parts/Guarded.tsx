import type { ComponentChildren, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { Failure } from "../engine/failure";
import { RemarkBox } from "./Remarks";

/** If a step cannot be shown, the rest of the page goes on, so the work can still be saved or undone. */
export function Guarded({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary();
  if (error === undefined) return <>{children}</>;
  const { remark } = error instanceof RangeError ? Failure.ofMemory() : Failure.ofFault(String(error));
  return (
    <main class="step">
      <RemarkBox remark={remark} />
      <button type="button" onClick={retry}>
        Try again
      </button>
    </main>
  );
}
