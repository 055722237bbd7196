// A small, invented input for each job, from `examples/`.

import activityDay from "../../../../examples/activity-day.csv?raw";
import labNeeds from "../../../../examples/lab-needs.csv?raw";
import labProfits from "../../../../examples/lab-profits.csv?raw";
import projects from "../../../../examples/projects.csv?raw";
import shifts from "../../../../examples/shifts.json?raw";
import students from "../../../../examples/students.csv?raw";
import junctions from "../../../../examples/town-junctions.csv?raw";
import roads from "../../../../examples/town-roads.csv?raw";
import workshops from "../../../../examples/workshops.csv?raw";
import type { Draft, Problem } from "../engine/protocol";
import type { Work } from "./work";

const SAMPLES: Record<Problem, { files: Record<string, string> } & Pick<Draft, "inputs" | "options">> = {
  assign: {
    files: { "activity-day.csv": activityDay, "workshops.csv": workshops },
    inputs: ["activity-day.csv"],
    options: { capacities: [["workshops.csv"]] },
  },
  match: {
    files: { "students.csv": students, "projects.csv": projects },
    inputs: ["students.csv", "projects.csv"],
    options: { ties: [["explore"]], largest: [[]] },
  },
  cut: {
    files: { "town-roads.csv": roads, "town-junctions.csv": junctions },
    inputs: ["town-roads.csv"],
    options: {
      nodes: [["town-junctions.csv"]],
      source: [["Stadium"]],
      sink: [["Motorway"]],
      alternatives: [[]],
      k: [["4"]],
    },
  },
  poset: {
    files: { "lab-needs.csv": labNeeds, "lab-profits.csv": labProfits },
    inputs: ["lab-needs.csv"],
    options: { nodes: [["lab-profits.csv"]], most: [["profit"]], k: [["2"]] },
  },
  lattice: { files: { "shifts.json": shifts }, inputs: ["shifts.json"], options: {} },
};

class Sample extends Blob {}

export const isSample = (content: Blob | undefined): boolean => content instanceof Sample;

export function sample(problem: Problem): Work {
  const { files, inputs, options } = SAMPLES[problem];
  return {
    draft: { problem, inputs, options, names: {} },
    files: new Map(Object.entries(files).map(([name, text]) => [name, new Sample([text])])),
  };
}
