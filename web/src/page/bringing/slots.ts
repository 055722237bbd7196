// The slots that each job has for its files.

import type { Problem } from "../engine/protocol";

/** Where a file goes. */
export interface Slot {
  /** An option, or else `first` and `second` for the inputs. */
  key: string;
  title: string;
  about: string;
  /** Some lines to show what is meant. Bars separate the cells of a table. */
  example: string[];
  /** Whether it takes any number of files. */
  takesMany?: boolean;
}

const SEATS: Slot = {
  key: "capacities",
  title: "Places and seats",
  about: "How many each place takes. You can type these in instead.",
  example: ["Place|Seats", "Pottery|12", "Chess|20"],
};

const SUPERVISORS: Slot = {
  key: "groups",
  title: "Supervisors",
  about: "A limit across all the places that one person runs.",
  example: ["Supervisor|Capacity", "Ms Kim|25", "Mr Diaz|30"],
};

/** The first of each job is the one that it cannot do without. */
export const SLOTS: Record<Problem, [Slot, ...Slot[]]> = {
  assign: [
    {
      key: "first",
      title: "People and their wishes",
      about: "Choices in order, or ranks or scores. A form’s export works as it is.",
      example: ["Name|First choice|Second choice", "Ana|Pottery|Chess", "Bo|Chess|Drama"],
    },
    SEATS,
    SUPERVISORS,
  ],
  match: [
    {
      key: "first",
      title: "One side, or both",
      about: "The wishes of one side, such as the trainees. Or one file that has both sides.",
      example: ["Trainee|First choice|Second choice", "Ana|Clinic|Lab", "Bo|Lab|Clinic"],
    },
    {
      key: "second",
      title: "The other side",
      about: "Their wishes in return, if they are in a file of their own.",
      example: ["Site|Seats|First choice|Second choice", "Clinic|2|Bo|Ana", "Lab|1|Ana|Bo"],
    },
    { ...SEATS, example: ["Site|Seats", "Clinic|2", "Lab|1"] },
    {
      ...SUPERVISORS,
      about: "If supervisors rank the people, in place of the other side.",
      example: ["Supervisor|Capacity|First choice", "Ms Kim|3|Bo", "Mr Diaz|2|Ana"],
    },
  ],
  cut: [
    {
      key: "first",
      title: "The network",
      about: "A row for each link, or a network file. Several files make one network.",
      example: ["From|To|Capacity", "Reservoir|Mill Lane|300", "Mill Lane|Hospital|150"],
      takesMany: true,
    },
    {
      key: "nodes",
      title: "Details of the junctions",
      about: "The points where links meet, with labels, costs, or coordinates for a map.",
      example: ["ID|X|Y", "Reservoir|0|40", "Mill Lane|25|10"],
    },
  ],
  poset: [
    {
      key: "first",
      title: "What needs what",
      about: "A row for each thing, with what it depends on.",
      example: ["Task|Depends on", "Pour|Dig; Order", "Build|Pour"],
    },
    {
      key: "nodes",
      title: "Values of the things",
      about: "Every thing once, with numbers to add up, such as its profit.",
      example: ["Task|Profit", "Dig|-2", "Build|9"],
    },
  ],
  lattice: [
    {
      key: "first",
      title: "Known plans",
      about: "The slots of each item from earliest to latest, and some plans that are valid.",
      example: [
        "orders: {mon: [early, late], tue: [early, late]}",
        "solutions:",
        "  - {mon: early, tue: late}",
        "  - {mon: late, tue: early}",
      ],
    },
  ],
};

const WISHES = "Excel, OpenDocument, CSV, JSON, YAML, Qualtrics, PrefLib or Glasgow text";

export const FORMATS: Record<Problem, string> = {
  assign: WISHES,
  match: WISHES,
  cut: "Excel, OpenDocument, CSV, GeoJSON, EPANET, MATPOWER, TNTP, GraphML, GML, GEXF, Pajek, DIMACS and more",
  poset: "Excel, OpenDocument, CSV, JSON, YAML, GraphML or GML",
  lattice: "JSON or YAML",
};
