// What `write/html/drawing/` gives the page.

export type End = "source" | "sink";

export interface Network {
  nodeCount: number;
  removesNodes: boolean;
  terminals: [sources: Terminals, sinks: Terminals];
  /** Each member's capacity, in units of 10^-scale. */
  capacities: string[];
  scale: number;
  /** The members that the true minimum holds too. */
  minimum: number[];
  /** From the sources' region to the sinks'. */
  regions: Region[];
  links: Link[];
  /** A large network without coordinates has none. */
  graph: Graph | null;
}

export interface Terminals {
  first: string;
  count: number;
  /** How many more nodes are within their margin. */
  margin: number;
}

/** The nodes that lie on the same side of every cut. */
export interface Region {
  size: number;
  /** A letter for each cut in turn, as far as they were worked out. `Cuts.side` reads it. */
  sides: string;
  /** Those of its first few nodes. */
  names: string[];
  /** Its nodes that some vertex cut holds. */
  members?: number[];
  /** Whether it has a part of the true minimum that is no member. */
  holdsMinimum?: true;
}

/** Two regions that edges join, with those of the edges that some cut holds. */
export interface Link {
  from: number;
  to: number;
  members: number[];
}

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
  omitsEdges: boolean;
  isInDegrees: boolean;
}

export interface GraphPart {
  name?: string;
  member?: number;
  isMinimum?: true;
}

export interface GraphNode extends GraphPart {
  name: string;
  region: number;
  at?: [number, number];
  terminal?: End;
  margin?: End;
}

export interface GraphEdge extends GraphPart {
  from: number;
  to: number;
  isDirected?: true;
  /** Whether its name is more than an id. */
  isNamed?: true;
  /** Relative to the tail. */
  bends?: [number, number][];
}
