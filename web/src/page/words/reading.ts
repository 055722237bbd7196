// The words for the options that say how a file is read.

import type { Entry } from "./entry";

const GUESSED = "Work it out";
const WORKBOOKS = { xlsx: "Excel workbook", ods: "OpenDocument workbook", xls: "Old Excel workbook" };
const MARKET_FORMATS = {
  csv: "Table (CSV)",
  ...WORKBOOKS,
  json: "JSON",
  yaml: "YAML",
  glasgow: "Numbered lists (Glasgow)",
  preflib: "PrefLib",
};

const FOLDED: Record<string, Entry> = {
  scores: { label: "Scores: higher is better" },
  costs: { label: "Costs: lower is better" },
  layout: {
    label: "Layout of the lists",
    unset: GUESSED,
    choices: {
      wide: "A row of choices for each person",
      long: "A row for each single choice",
      ranks: "A grid of ranks: 1 is best",
      sm: "Numbered lists without seats",
      hr: "Numbered lists with seats",
      hrlq: "Numbered lists with minimums and seats",
    },
  },
  "score-rows": {
    label: "What a row of a grid holds",
    unset: GUESSED,
    choices: {
      own: "The scores that someone gives",
      other: "The scores that someone gets",
      left: "The first side, in both grids",
      right: "The second side, in both grids",
    },
  },
  unacceptable: { label: "Number that means no", hint: "It rules a pair out, as a blank does." },
  veto: { label: "Columns of names ruled out" },
  "split-by": {
    label: "Column that tells the sides apart",
    hint: "For one form that both sides filled in.",
    unset: "None",
  },
  "keep-last": { label: "Keep only the last submission", hint: "Of anyone who sent the form again." },
  "skip-unknown": { label: "Skip unknown names", hint: "Those that belong to nobody in the files." },
  reverse: { label: "Turn every need round", hint: "If what needs and what is needed are swapped." },
  "split-lines": { label: "Join lines where they touch", hint: "Also between their ends." },
  columns: { label: "The two ends’ columns", poset: { label: "Columns of what is needed and by what" } },
  ignore: { label: "Columns to leave out" },
  round: { label: "Decimals to keep", unset: "All" },
  crs: { label: "Coordinate system", hint: "Such as EPSG:3857.", unset: "The file’s own" },
  "input-format": {
    label: "File format",
    unset: GUESSED,
    choices: {
      csv: "Table (CSV)",
      tsv: "Table with tabs",
      ...WORKBOOKS,
      edgelist: "Plain list of links",
      matrix: "Grid of links",
      geojson: "GeoJSON",
      epanet: "EPANET",
      matpower: "MATPOWER",
      matsim: "MATSim",
      tntp: "TNTP",
      graphml: "GraphML",
      gml: "GML",
      gexf: "GEXF",
      json: "JSON",
      pajek: "Pajek",
      dimacs: "DIMACS",
      metis: "METIS",
      mtx: "Matrix Market",
    },
    assign: { choices: MARKET_FORMATS },
    match: { choices: MARKET_FORMATS },
  },
  encoding: {
    label: "Text encoding",
    hint: "Change it if letters look wrong.",
    unset: GUESSED,
    choices: {
      "utf-8": "Unicode (UTF-8)",
      "utf-16le": "Unicode (UTF-16)",
      "windows-1252": "Western European",
      "windows-1250": "Central European",
      "windows-1257": "Baltic",
      "windows-1251": "Cyrillic",
      "windows-1253": "Greek",
      "windows-1254": "Turkish",
      "windows-1255": "Hebrew",
      "windows-1256": "Arabic",
      shift_jis: "Japanese",
      gb18030: "Simplified Chinese",
      big5: "Traditional Chinese",
      "euc-kr": "Korean",
    },
  },
  delimiter: {
    label: "Between cells",
    unset: GUESSED,
    choices: { comma: "Commas", semicolon: "Semicolons", tab: "Tabs", space: "Spaces" },
  },
  decimal: {
    label: "Decimal mark",
    unset: GUESSED,
    choices: { point: "Decimal point (1.5)", comma: "Decimal comma (1,5)" },
  },
  header: {
    label: "First row",
    unset: GUESSED,
    choices: { yes: "The first row has titles", no: "The first row is data" },
  },
};

/** The Data step shows these folded away. `Option` shows nothing for those that a job lacks. */
export const READING_OPTIONS = Object.keys(FOLDED);

/** The Data step has controls of its own for these. */
export const DATA_WORDS: Record<string, Entry> = {
  column: { label: "Read as" },
  "header-row": { label: "Column titles" },
  sheet: { label: "Sheet" },
  values: { label: "What the words are worth" },
  seats: { label: "Seats in every place", unset: "1" },
  capacities: { label: "Places and seats" },
  groups: { label: "Supervisors" },
  nodes: { label: "Details of the junctions", poset: { label: "Values of the things" } },
};

export const READING_WORDS = { ...FOLDED, ...DATA_WORDS };
