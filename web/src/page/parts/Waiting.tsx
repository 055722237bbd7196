import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

/** Most reading is over before anyone would wonder about it. */
const PATIENCE_MS = 700;

/** Says that files are being read once that takes a while, and lets the person stop it. */
export function Waiting({ stop }: { stop: () => void }): JSX.Element | null {
  const [isLate, setLate] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLate(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  return isLate ? (
    <div class="waiting" role="status">
      <progress aria-label="Reading" /> Reading…
      <button type="button" onClick={stop}>
        Stop reading
      </button>
    </div>
  ) : null;
}
