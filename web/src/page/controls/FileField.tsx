// An option that takes a file.

import "./file-field.css";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useDesk } from "../desk";
import { Failure } from "../engine/failure";
import { useDropTarget } from "../parts/dropping";
import { FileButton } from "../parts/FileButton";
import { copied, withOptionFile } from "../work/files";
import { withoutOrphans } from "../work/rules";
import { valueFor } from "../work/work";

export function FileField({ option, label }: { option: string; label: string }): JSX.Element {
  const { work, catalogue, reader, edit } = useDesk();
  const field = useRef<HTMLDivElement>(null);
  const name = valueFor(work, option);
  const take = ([file, ...others]: File[]): void =>
    edit(async (now) => {
      if (!file || others.length > 0) throw Failure.of(`“${label}” takes just one file.`);
      return withOptionFile(now, option, await copied(file), reader);
    });
  const remove = (): void => {
    field.current?.querySelector("button")?.focus();
    edit(async (now) => withoutOrphans(catalogue, await withOptionFile(now, option, null, reader)));
  };
  const action = name === undefined ? "Choose a file" : "Replace";
  return (
    <div class="file-field" ref={field} {...useDropTarget(take)}>
      <span>{label}</span>
      {name !== undefined && <bdi>{name}</bdi>}
      <FileButton take={take} label={`${action}: ${label}`}>
        {action}
      </FileButton>
      {name !== undefined && (
        <button type="button" aria-label={`Remove: ${label}`} onClick={remove}>
          Remove
        </button>
      )}
    </div>
  );
}
