// Where the cuts lie between: picked by name, on the map, by a column or from a file.

import "./ends.css";
import type { JSX } from "preact";
import { Chips } from "../../controls/Chips";
import { useControl } from "../../controls/control";
import { Field } from "../../controls/Field";
import { Fold } from "../../controls/Fold";
import { nameIn, useContent, useIndex } from "../../controls/names";
import { SearchBox } from "../../controls/SearchBox";
import { useDesk } from "../../desk";
import { OTHER_ENDS } from "../../words/forms";
import { some } from "../../words/statements";
import { has } from "../../work/work";
import { ENDS, type End, missingEnds } from "../unfinished";
import { EndsMap } from "./EndsMap";
import { useKinds } from "./kinds";
import { givenNodes, junctionText, nodeCalled, POINT, withEnd } from "./picking";
import { useShape } from "./shape";

function EndBox({ end, hasMap }: { end: End; hasMap: boolean }): JSX.Element {
  const { work, read, catalogue, edit } = useDesk();
  const [control, index, content] = [useControl(end), useIndex(0), useContent()];
  const given = givenNodes(work, content, end).map((node) => index.text(node));
  const points = index.count > 0 && POINT.test(index.name(index.count - 1)) ? POINT : undefined;
  const text = ([name = ""]: string[]): string => {
    const node = nodeCalled(content, name);
    return node < 0 ? name : junctionText(index, node);
  };
  const isUnknown = (name: string): boolean =>
    !!content && nodeCalled(content, name) < 0 && !points?.test(name) && index.find(name).exact === undefined;
  const offers = useKinds(end);
  return (
    <Field options={[end]} words={control.words}>
      {(tie) => (
        <>
          <SearchBox
            {...tie}
            index={index}
            placeholder={control.uses.length > 0 ? "Add another" : "Find a junction"}
            unlisted={points}
            offers={offers}
            wanted={
              missingEnds(work, read).includes(end)
                ? `Type a name${hasMap ? ", or pick one on the map" : " to find it"}.`
                : undefined
            }
            pick={(picked) =>
              edit((now) => withEnd(catalogue, now, content, nameIn(index, picked), end, true))
            }
          />
          <Chips
            control={control}
            text={text}
            note={([name = ""]) => (isUnknown(name) ? "not in your data" : undefined)}
          />
          {given.length > 0 && (
            <p class="ends-given">
              {has(work, `${end}s-where`) ? "Picked by a column" : "Named in your data"}:{" "}
              <bdi>{some(given)}</bdi>
            </p>
          )}
        </>
      )}
    </Field>
  );
}

export function Ends(): JSX.Element {
  const content = useContent();
  const shape = useShape(content);
  return (
    <section class={shape ? "ask-card ends with-map" : "ask-card ends"}>
      <h2>The two ends</h2>
      <div class="asks">
        {ENDS.map((end) => (
          <EndBox key={end} end={end} hasMap={!!shape} />
        ))}
      </div>
      {shape && <EndsMap shape={shape} />}
      {content && !shape && (
        <p class="aside">
          This network has no coordinates, and too many junctions for a sketch. For a map, add a table with
          each junction’s x and y in the Data step.
        </p>
      )}
      <Fold {...OTHER_ENDS} />
    </section>
  );
}
