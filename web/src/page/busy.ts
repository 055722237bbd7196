import { useState } from "preact/hooks";

/** Whether any of the promises that pass through the function is still open. */
export function useBusy(): [boolean, <T>(task: Promise<T>) => Promise<T>] {
  const [count, setCount] = useState(0);
  const during = <T>(task: Promise<T>): Promise<T> => {
    setCount((now) => now + 1);
    return task.finally(() => setCount((now) => now - 1));
  };
  return [count > 0, during];
}
