import type { JSX } from "preact";
import { useRef } from "preact/hooks";

interface Props {
  take: (files: File[]) => void;
  class?: string;
  /** For screen readers, where several buttons have the same words. */
  label?: string;
  children: string;
}

/** A button that lets the person pick files. */
export function FileButton({ take, label, children, ...looks }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const pick = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    // Otherwise the same file, put right and picked again, would count as no change.
    currentTarget.value = "";
    if (files.length > 0) take(files);
  };
  return (
    <>
      <button type="button" {...looks} aria-label={label} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" multiple hidden onChange={pick} />
    </>
  );
}
