import type { Solution } from "../../model/solution";
import type { Point, Size } from "./geometry";
import type { Part } from "./plan";

/** A mark or word that keeps its size at any zoom. */
export interface Tag {
  kind: "terminal" | "badge" | "name" | "signpost";
  /** More classes. */
  style: string;
  text: string;
  /** The point of the network that it moves with. */
  anchor: Point;
  centre: Point;
  size: Size;
  angle?: number;
  hasLeader?: boolean;
  /** What a click on it picks, or selects. */
  part?: Part;
  selects?: Solution | undefined;
}
