import { counted, grouped } from "../../text";
import { Card, CutList, MemberFacts, MemberList } from "../Card";
import type { Cuts } from "../cuts";
import { SIDE_MEANINGS } from "../Key";
import type { Actions } from "../view";
import { type Box, type Bundle, isBox } from "./diagram";
import { cuttersOf, isOfVertices } from "./wording";

const MOST_NAMES = 5;

interface Props extends Actions {
  item: Box | Bundle;
  /** The one of its members that it is picked for. */
  member: number | undefined;
  cuts: Cuts;
  onClose: () => void;
}

export function TileCard({ item, member, onClose, ...rest }: Props) {
  const { cuts, onSelect } = rest;
  const { members } = item;
  if (member !== undefined) {
    return (
      <Card title={cuts.answer.label(member)} onClose={onClose}>
        <MemberFacts {...rest} member={member} />
      </Card>
    );
  }
  if (!isBox(item) || isOfVertices(item, cuts)) {
    const holders = cuts.holders(members);
    const whole = new Set(holders.filter((cut) => members.every((own) => cut.holds(own))));
    return (
      <Card title={`${cuts.count(members)}, with capacity ${cuts.capacity(members)}`} onClose={onClose}>
        <CutList lead="All are in" cuts={cuts} listed={[...whole]} onSelect={onSelect} />
        <CutList
          lead="Some are in"
          cuts={cuts}
          listed={holders.filter((cut) => !whole.has(cut))}
          onSelect={onSelect}
        />
        <MemberList {...rest} members={members} />
      </Card>
    );
  }
  const names = item.regions
    .flatMap((region) => cuts.network.regions[region]?.names ?? [])
    .slice(0, MOST_NAMES);
  const cutters = item.regions.length === 1 ? cuttersOf(item, cuts) : [];
  const title =
    counted(item.size, "node") +
    (item.regions.length > 1 ? ` in ${grouped(item.regions.length)} regions` : "");
  return (
    <Card title={title} onClose={onClose}>
      <p>
        {item.side !== "removed" && `${SIDE_MEANINGS[item.side]} after cut ${cuts.selected.title}. `}
        {item.size > names.length && "Among them: "}
        {names.join(" · ")}
      </p>
      <CutList
        lead={item.side === "lost" ? "Cut off by" : "Would be cut off by"}
        cuts={cuts}
        listed={cutters}
        onSelect={onSelect}
      />
      {members.length > 0 && <p>Other cuts hold {cuts.count(members)} here:</p>}
      {members.length > 0 && <MemberList {...rest} members={members} />}
    </Card>
  );
}
