// The key to the marks that are in view.

import type { Cuts } from "../cuts";
import { Key, type KeyEntry, SIDE_MEANINGS } from "../Key";
import { Course } from "./geometry";
import { Leader, Stroke, TagFace } from "./Layers";
import type { StrokeKind, Strokes } from "./strokes";
import type { Tag } from "./tag";

const [LINE, DOT, ARROW] = ["M-12 0h24", "M0 0h.01", "M-12 0h22m-5 -3.5l5 3.5l-5 3.5"];
/** For wide strokes, whose round ends add to their length. */
const DASH = "M-5 0h10";
const LEADER = new Course([
  [12, 0],
  [-12, 0],
]);

export function MapKey({ cuts, strokes, tags }: { cuts: Cuts; strokes: Strokes; tags: Tag[] }) {
  const { removesNodes } = cuts.network;
  const sample = (kind: StrokeKind) => {
    const isLine = kind.startsWith("edge") || (!removesNodes && (kind === "minimum" || kind === "picked"));
    const line = kind.startsWith("edge") ? LINE : DASH;
    return <Stroke key={kind} kind={kind} path={kind === "arrow" ? ARROW : isLine ? line : DOT} />;
  };
  const stroked = (meaning: string, ...kinds: StrokeKind[]): KeyEntry | false => {
    const shown = kinds.filter((kind) => strokes.inView.has(kind));
    return shown.length > 0 && [shown.map(sample), meaning];
  };
  const tagged = (
    meaning: string,
    kind: Tag["kind"],
    style: string,
    face?: Partial<Tag>,
  ): KeyEntry | false => {
    const tag = tags.findLast((own) => own.kind === kind && own.style.includes(style));
    return tag !== undefined && [<TagFace key={kind} {...tag} {...face} />, meaning];
  };
  const terminal = tags.some((tag) => tag.kind === "terminal" && tag.text)
    ? { size: [17, 17] as Tag["size"] }
    : {};
  const badge = {
    text: String(cuts.isAlone ? 1 : cuts.selected.number),
    size: [cuts.selected.number > 99 ? 32 : 22, 18] as Tag["size"],
  };
  const hasArrows = (["arrow", "arrow other", "arrow cut"] as const).some((kind) => strokes.inView.has(kind));
  const [cut, other] = removesNodes
    ? (["vertex cut", "vertex other"] as const)
    : (["edge cut", "edge other"] as const);
  const isShort = tags.filter((tag) => tag.kind === "badge").length < cuts.selected.members.length;
  const numbers = cuts.isAlone
    ? `The ${cuts.noun}'s row in the list${isShort ? ", where there is room" : ""}`
    : cuts.areNumbered
      ? `The cuts that hold the ${cuts.noun}`
      : `A cut that holds the ${cuts.noun}`;
  return (
    <Key
      entries={[
        stroked(`Cut ${cuts.selected.title}`, cut),
        stroked("Only in other cuts", other),
        tagged(numbers, "badge", "cut", badge) || tagged(numbers, "badge", "other", { ...badge, text: "#" }),
        stroked("The true minimum", "minimum"),
        tagged("Source", "terminal", "source", terminal),
        tagged("Sink", "terminal", "sink", terminal),
        stroked(SIDE_MEANINGS.reached, "edge reached", "node reached"),
        stroked(SIDE_MEANINGS.lost, "edge lost", "node lost"),
        cuts.hasSides
          ? stroked("Leads back, and needs no cutting", "edge")
          : stroked("The rest of the network", "edge", "node"),
        stroked("Within the source's margin", "margin source"),
        stroked("Within the sink's margin", "margin sink"),
        hasArrows && [sample("arrow"), "One way"],
        tagged("An edge's name", "name", "of-edge", { style: "of-edge", text: "Abc" }),
        tags.some((tag) => tag.hasLeader) && [
          <Leader key="leader" course={LEADER} />,
          "Leads from a label to its place",
        ],
        tagged("The way to a terminal out of view", "signpost", "", { text: "→", size: [24, 17] }),
        stroked("Picked", "picked"),
      ]}
    />
  );
}
