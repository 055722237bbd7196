// A small picture of a job.

import type { JSX } from "preact";
import type { Problem } from "../engine/protocol";

interface Drawn {
  dots: string;
  faint: string;
  strong: string;
  boxes?: string;
  cut?: string;
}

const SKETCHES: Partial<Record<Problem, Drawn>> = {
  assign: {
    dots: "M40 12h0M40 31h0M40 50h0M40 69h0",
    faint: "M40 12 170 58M40 50 170 22",
    strong: "M40 12 170 22M40 31 170 22M40 50 170 58M40 69 170 58",
    boxes: "M170 10h40v24h-40zM170 46h40v24h-40z",
  },
  match: {
    dots: "M50 14h0M50 40h0M50 66h0M190 14h0M190 40h0M190 66h0",
    faint: "M50 14H190M50 40 190 66M50 66 190 40",
    strong: "M50 14 190 40M50 40 190 14M50 66H190",
  },
  cut: {
    dots: "M25 40h0M80 14h0M80 66h0M160 14h0M160 66h0M215 40h0",
    faint: "",
    strong: "M25 40 80 14H160L215 40 160 66H80ZM80 14V66M160 14V66",
    cut: "M126 3 114 77",
  },
};

export function Sketch({ problem }: { problem: Problem }): JSX.Element {
  return (
    <svg class="sketch" viewBox="0 0 240 80" aria-hidden="true">
      {(["faint", "strong", "boxes", "dots", "cut"] as const).map((part) => (
        <path key={part} class={`sketch-${part}`} d={SKETCHES[problem]?.[part]} />
      ))}
    </svg>
  );
}
