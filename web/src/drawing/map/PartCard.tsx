import { capitalised, grouped } from "../../text";
import { Card, InMinimum, MemberFacts, Uncut } from "../Card";
import type { Cuts } from "../cuts";
import { SIDE_MEANINGS } from "../Key";
import type { Actions } from "../view";
import { isLine, type Part, type Spot } from "./plan";

export function titleOf(part: Part, cuts: Cuts): string {
  if (part.data.member !== undefined) return cuts.answer.label(part.data.member);
  if (!isLine(part)) return part.data.name;
  const ends = part.ends.map((end) => end.data.name).join(part.data.isDirected ? " → " : " – ");
  return part.data.name === undefined ? ends : `${ends} [${part.data.name}]`;
}

interface Props extends Actions {
  part: Part;
  /** In the selected cut's table, from 0. */
  row: number | undefined;
  cuts: Cuts;
  corner: string | undefined;
  onClose: () => void;
}

export function PartCard({ part, row, corner, onClose, ...rest }: Props) {
  const [{ member, isMinimum }, { noun, network, selected }] = [part.data, rest.cuts];
  const isCuttable = isLine(part) !== network.removesNodes;
  return (
    <Card title={titleOf(part, rest.cuts)} corner={corner} onClose={onClose}>
      {row !== undefined && (
        <p class="counter">
          {capitalised(noun)} {grouped(row + 1)} of {grouped(selected.members.length)}
        </p>
      )}
      {!isLine(part) && <Whereabouts spot={part} cuts={rest.cuts} />}
      {member === undefined ? isCuttable && <Uncut /> : <MemberFacts {...rest} member={member} />}
      {member === undefined && isMinimum && <InMinimum />}
    </Card>
  );
}

function Whereabouts({ spot, cuts }: { spot: Spot; cuts: Cuts }) {
  const { terminal, margin, region } = spot.data;
  const side = cuts.side(region);
  if (terminal) return <p>A {terminal}.</p>;
  return (
    <p>
      {side && side !== "removed" && `${SIDE_MEANINGS[side]} after cut ${cuts.selected.title}. `}
      {margin && `Within the ${margin}'s margin.`}
    </p>
  );
}
