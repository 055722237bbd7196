// The answer in words. A round leads with how people fare in the selected solution.

import type { ComponentChildren, JSX } from "preact";
import { useContext } from "preact/hooks";
import type { Words } from "../data";
import { grouped } from "../text";
import { OnPaper } from "./Nearby";

export function Figures({ figures }: { figures: [string, string][] }): JSX.Element {
  return (
    <dl class="figures">
      {figures
        .filter(([, value]) => value !== "")
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{grouped(value)}</dd>
          </div>
        ))}
    </dl>
  );
}

export function News({ lines }: { lines: string[] }): JSX.Element | null {
  return lines.length === 0 ? null : (
    <ul class="news">
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}

interface Props {
  words: Words;
  news: string[];
  /** In place of the plain advice. */
  children?: ComponentChildren;
}

/** Where there is news, the method waits until after the lists. */
export function Header({ words, news: [first, ...rest], children }: Props): JSX.Element {
  const Title = first ? "h2" : "h1";
  const { isProved, verdict, scope } = words;
  return (
    <header>
      {first && <h1>{first.replace(/\.$/, "")}</h1>}
      <News lines={rest} />
      {words.draw && <Draw words={words} />}
      <div class="headline">
        <Title>{words.title}</Title>
        {isProved !== null && (
          <p class={isProved ? "verdict proved" : "verdict"}>
            {isProved ? `✓ ${verdict}` : verdict} <small>{scope}</small>
          </p>
        )}
      </div>
      {!first && <Method words={words} />}
      {children}
      {!children && words.advice.length > 0 && (
        <div class="advice">
          {words.advice.map((piece) => (
            <div key={piece}>{piece}</div>
          ))}
        </div>
      )}
    </header>
  );
}

function Draw({ words: { draw, drawCheck } }: { words: Words }): JSX.Element {
  const isOnPaper = useContext(OnPaper);
  return (
    <div class="draw">
      {draw}{" "}
      {drawCheck && !isOnPaper ? (
        <details>
          <summary>How anyone can check the draw</summary>
          {drawCheck}
        </details>
      ) : (
        drawCheck
      )}
    </div>
  );
}

export function Method({ words }: { words: Words }): JSX.Element {
  return (
    <>
      <p class="lead">{words.introduction}</p>
      <Figures figures={words.figures} />
      {words.assumed && <p class="aside">{words.assumed}</p>}
    </>
  );
}
