// What the reader has picked in a picture, in words.

import type { ComponentChildren } from "preact";
import { useContext, useState } from "preact/hooks";
import type { Solution } from "../model/solution";
import { grouped } from "../text";
import { ActingContext } from "../views/host";
import type { Cuts } from "./cuts";
import type { Actions } from "./view";

const MOST_HOLDERS = 12;
const LISTED_AT_ONCE = 100;

interface CardProps {
  title: string;
  /** The corner of a wide picture that it lies in. Without one it stands beneath. */
  corner?: string | undefined;
  onClose: () => void;
  children: ComponentChildren;
}

export function Card({ title, corner, onClose, children }: CardProps) {
  return (
    <section
      class={`drawing-card ${corner ?? "beneath"}`}
      aria-label="Picked in the drawing"
      aria-live="polite"
    >
      <div class="title">
        <strong>{title}</strong>
        <button type="button" aria-label="Close" onClick={onClose}>
          ×
        </button>
      </div>
      {children}
    </section>
  );
}

interface CutListProps extends Pick<Actions, "onSelect"> {
  lead: string;
  cuts: Cuts;
  listed: Solution[];
}

/** Some cuts, each with a button that selects it. */
export function CutList({ lead, cuts, listed, onSelect }: CutListProps) {
  if (listed.length === 0) return null;
  const isMany = listed.length > MOST_HOLDERS;
  const shown = listed.filter((cut, at) => at < MOST_HOLDERS || cut === cuts.selected);
  return (
    <p class="cut-list">
      {lead}
      {isMany && ` ${grouped(listed.length)} of the ${grouped(cuts.answer.solutions.length)} cuts, such as`}{" "}
      {shown.map((cut) => (
        <button
          type="button"
          key={cut.index}
          aria-label={`Select cut ${cut.title}`}
          aria-pressed={cut === cuts.selected}
          onClick={() => onSelect(cut)}
        >
          {cut.title}
        </button>
      ))}
    </p>
  );
}

export function MemberFacts({ cuts, member, onSelect, onShowRow }: Actions & { cuts: Cuts; member: number }) {
  const [holders, acting] = [cuts.answer.holders(member), useContext(ActingContext)];
  const facts = cuts.answer.facts(member).filter(([, value]) => value !== "");
  return (
    <>
      <p>{facts.map(([title, value]) => `${title}: ${value}`).join(" · ")}</p>
      {holders.length > 0 ? (
        <CutList lead="In" cuts={cuts} listed={holders} onSelect={onSelect} />
      ) : (
        <Uncut />
      )}
      {cuts.network.minimum.includes(member) && <InMinimum />}
      <button type="button" onClick={() => onShowRow(member)}>
        Show its row
      </button>{" "}
      {acting && (
        <button
          type="button"
          aria-haspopup="dialog"
          onClick={(event) => acting.open({ member }, event.currentTarget)}
        >
          {acting.label}
        </button>
      )}
    </>
  );
}

export const Uncut = () => <p>In none of these cuts.</p>;
export const InMinimum = () => <p>Part of the true minimum.</p>;

/** Each leads to its row. */
export function MemberList({ cuts, members, onShowRow }: Actions & { cuts: Cuts; members: number[] }) {
  const [most, setMost] = useState(LISTED_AT_ONCE);
  return (
    <ul aria-label={`Its ${cuts.nouns}, each leading to its row`}>
      {members.slice(0, most).map((member) => (
        <li key={member}>
          <button type="button" class="member" title="Show its row" onClick={() => onShowRow(member)}>
            {cuts.answer.label(member)} <small>{cuts.capacity([member])}</small>
          </button>
        </li>
      ))}
      {members.length > most && (
        <li>
          <button type="button" onClick={() => setMost(most + LISTED_AT_ONCE)}>
            List more of the {grouped(members.length)}
          </button>
        </li>
      )}
    </ul>
  );
}
