// What the page can do, in its users' terms.

import type { Problem } from "../engine/protocol";

export interface Job {
  title: string;
  about: string;
  /** What the button says that solves it. */
  action: string;
}

export const JOBS: Record<Problem, Job> = {
  assign: {
    title: "Place people by their wishes",
    about:
      "Pupils to workshops, students to projects, reviewers to papers. Each person ranks or scores the places.",
    action: "Place the people",
  },
  match: {
    title: "Match two sides",
    about:
      "Trainees and sites, or mentees and mentors. Both sides have wishes, and no two would rather have each other.",
    action: "Find matchings",
  },
  cut: {
    title: "Find where a network can be cut",
    about: "Water mains, roads or power lines. See the weakest sets of links between two places.",
    action: "Find cuts",
  },
  poset: {
    title: "Choose things that need each other",
    about: "Projects and their equipment, or the blocks of a mine. Each choice includes all that it needs.",
    action: "Find choices",
  },
  lattice: {
    title: "Combine known plans",
    about:
      "Rotas or schedules that stay valid when two are merged, each taking the earlier or the later slot.",
    action: "Find plans",
  },
};
