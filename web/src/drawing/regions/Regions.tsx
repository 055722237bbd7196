// The regions into which the cuts divide a network, from the source down to the sink.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { counted, grouped } from "../../text";
import type { Cuts, Side } from "../cuts";
import { Key, type KeyEntry, SIDE_MEANINGS } from "../Key";
import { widthOf } from "../lettering";
import type { ViewProps } from "../view";
import { type Arrangement, arranged } from "./arrange";
import { isBox } from "./diagram";
import { TileCard } from "./TileCard";
import { LINE_HEIGHT, type Tile } from "./tiles";
import { holdsMinimum, isOfVertices } from "./wording";

export function Regions(props: ViewProps) {
  if (props.cuts.hasSides) return <Diagram {...props} />;
  const count = grouped(props.cuts.network.regions[0]?.sides.length ?? 0);
  return <p class="drawing-caption">A network of this size has regions for its first {count} cuts only.</p>;
}

function Diagram({ cuts, width, focus, isStill, ...actions }: ViewProps) {
  const frame = useRef<HTMLDivElement>(null);
  const arrangement = useMemo(() => arranged(cuts, width, isStill ? 700 : 900), [cuts, width, isStill]);
  const { tiles, wires, band, height } = arrangement;
  // A member stays picked when another cut is selected, but a tile is gone with its arrangement.
  const [pick, setPick] = useState<{ tile?: Tile; member?: number | undefined }>({});
  const { member } = pick;
  const picked = tiles.find(
    (tile) => tile === pick.tile || (member !== undefined && tile.item.members.includes(member)),
  );

  const choose = (tile?: Tile) => {
    const isSingle = tile?.item.members.length === 1 && (!isBox(tile.item) || isOfVertices(tile.item, cuts));
    const member = isSingle ? tile.item.members[0] : undefined;
    setPick(tile ? { tile, member } : {});
    actions.onFocus(member ?? null);
  };
  useLayoutEffect(() => {
    if (!focus) return;
    setPick({ member: focus.member });
    const at = tiles.findIndex((tile) => tile.item.members.includes(focus.member));
    const element = frame.current?.querySelectorAll<SVGGElement>(".tile")[at];
    (element ?? frame.current)?.scrollIntoView({ block: "center", inline: "center" });
    element?.focus({ preventScroll: true });
  }, [focus]);

  const { selected } = cuts;
  const members = [...selected.members];
  const total =
    members.length > 0
      ? `${cuts.count(members)}, capacity ${cuts.capacity(members)}`
      : "empty, since no path leads across";
  const title = `Cut ${selected.title}: ${total}`;
  return (
    <>
      <p class="drawing-caption">{caption(cuts, arrangement)}</p>
      <div class="drawing-frame" ref={frame}>
        <div class="drawing-scroller">
          <svg
            class="drawing-regions"
            viewBox={`0 0 ${arrangement.width} ${height}`}
            style={{ width: isStill ? "100%" : `${arrangement.width}px` }}
            aria-label="The regions between the cuts, from the source down to the sink"
            onKeyDown={(event) => event.key === "Escape" && choose()}
          >
            <rect class="zone reached" x="-50%" width="200%" height={band[0]} />
            <rect class="zone removed" x="-50%" width="200%" y={band[0]} height={band[1] - band[0]} />
            {wires.map(({ bundle, path }) => (
              <path
                key={path}
                class={`wire ${bundle.status}`}
                d={path}
                style={{ "--count": thickness(bundle.members.length) }}
              />
            ))}
            <rect
              class="zone-plate"
              x={3}
              y={band[0] + 3}
              width={widthOf(title, true) + 12}
              height={18}
              rx={3}
            />
            <text class="zone-title" x={9} y={band[0] + 16}>
              {title}
            </text>
            {tiles.map((tile, at) => (
              <TileFace
                key={at}
                tile={tile}
                cuts={cuts}
                isPicked={tile === picked}
                onPick={isStill ? undefined : () => choose(tile)}
              />
            ))}
          </svg>
        </div>
        {picked && (
          <TileCard
            {...actions}
            key={tiles.indexOf(picked)}
            item={picked.item}
            member={member}
            cuts={cuts}
            onClose={() => choose()}
          />
        )}
      </div>
      <RegionsKey cuts={cuts} arrangement={arrangement} />
    </>
  );
}

const thickness = (count: number) => Math.min(Math.log2(1 + count), 6);

function styleOf({ item }: Tile, cuts: Cuts): string {
  if (!isBox(item)) return `bundle ${item.status}`;
  if (item.side === "removed") return "bundle cut";
  return `region ${item.side}${item.regions.length > 1 ? " merged" : ""}${isOfVertices(item, cuts) ? " of-others" : ""}`;
}

function TileFace({
  tile,
  cuts,
  isPicked,
  onPick,
}: {
  tile: Tile;
  cuts: Cuts;
  isPicked: boolean;
  onPick: (() => void) | undefined;
}) {
  const { item, lines, x, y, width, height } = tile;
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onPick?.();
  };
  const button = onPick && {
    role: "button" as const,
    tabindex: 0,
    "aria-expanded": isPicked,
    onClick: onPick,
    onKeyDown,
  };
  return (
    <g class={`tile ${styleOf(tile, cuts)}`} transform={`translate(${x} ${y})`} {...button}>
      {isPicked && <rect class="halo" x={-width / 2} y={-height / 2} width={width} height={height} rx={8} />}
      <rect
        class="face"
        x={-width / 2}
        y={-height / 2}
        width={width}
        height={height}
        rx={isBox(item) ? 4 : 12}
      />
      {lines.map((line, at) => (
        <text key={at} y={4 + LINE_HEIGHT * (at - (lines.length - 1) / 2)}>
          {line}
        </text>
      ))}
      {holdsMinimum(item, cuts) && <Diamond x={width / 2 - 4} y={2 - height / 2} />}
    </g>
  );
}

const Diamond = ({ x, y }: { x: number; y: number }) => (
  <path class="diamond" d={`M${x} ${y - 8}l8 8l-8 8l-8 -8z`} />
);

function RegionsKey({ cuts, arrangement: { tiles, wires } }: { cuts: Cuts; arrangement: Arrangement }) {
  const tiled = (meaning: string, style: string, drawn = style): KeyEntry | false =>
    tiles.some((tile) => styleOf(tile, cuts).includes(style)) && [
      <g key={style} class={drawn}>
        <rect class="face" x={-14} y={-7} width={28} height={14} rx={style.startsWith("bundle") ? 7 : 2} />
      </g>,
      meaning,
    ];
  const nouns = cuts.network.removesNodes ? "Vertices" : "Edges";
  return (
    <Key
      entries={[
        tiled(`${nouns} of cut ${cuts.selected.title}, and their total capacity`, "bundle cut"),
        tiled("Edges that are only in other cuts, likewise", "bundle other"),
        tiled("Vertices that are only in other cuts", "of-others", "region lost of-others"),
        tiled(SIDE_MEANINGS.reached, "region reached"),
        tiled(SIDE_MEANINGS.lost, "region lost"),
        tiled("Small regions, drawn as one", "merged", "region lost merged"),
        wires.some(({ bundle }) => bundle.status === "uncut") && [
          <path key="uncut" class="wire uncut" d="M-14 0h28" />,
          "Joined by uncut edges",
        ],
        tiles.some(({ item }) => holdsMinimum(item, cuts)) && [
          <Diamond key="diamond" x={0} y={0} />,
          "Holds some of the true minimum",
        ],
      ]}
    />
  );
}

function caption(cuts: Cuts, { tiles }: Arrangement): string {
  const boxes = tiles.map(({ item }) => item).filter(isBox);
  const size = (side: Side) => boxes.reduce((sum, box) => sum + (box.side === side ? box.size : 0), 0);
  const outcome = `Cut ${cuts.selected.title} leaves ${counted(size("reached"), "node")} with the source, and cuts off ${grouped(size("lost"))}.`;
  return cuts.answer.solutions.length > 1
    ? `${outcome} A region is the nodes that lie on the same side of every cut.`
    : outcome;
}
