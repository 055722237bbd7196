// Makes one part of the page take the files that are dropped on it.

import { useState } from "preact/hooks";

interface Target {
  "data-over": boolean;
  onDragOver: () => void;
  onDragLeave: () => void;
  onDrop: (event: DragEvent) => void;
}

/** Gives the part's attributes. */
export function useDropTarget(take: (files: File[]) => void): Target {
  const [isOver, setOver] = useState(false);
  return {
    "data-over": isOver,
    onDragOver: () => setOver(true),
    onDragLeave: () => setOver(false),
    onDrop: (event) => {
      setOver(false);
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      take(files);
    },
  };
}
