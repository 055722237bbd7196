// Finding a name among very many.

const MOST_FOUND = 50;

export const folded = (text: string): string =>
  (/[^ -~]/.test(text) ? text.normalize("NFD").replace(/\p{M}/gu, "") : text).toLowerCase().trim();

export interface Found {
  /** The first few, with those that start with the words first. */
  positions: number[];
  total: number;
  /** The one that is called just so, if there is only one. */
  exact: number | undefined;
}

/** Things that each have a name, perhaps a label, and perhaps more words to be found by. Nothing is prepared until someone types. */
export class Index {
  private keys: string[] | undefined;

  constructor(
    readonly count: number,
    readonly name: (position: number) => string,
    private readonly label: (position: number) => string | undefined = () => undefined,
    readonly about: (position: number) => string = () => "",
  ) {}

  static of(names: string[], labels: string[] = [], about?: Index["about"]): Index {
    return new Index(
      names.length,
      (at) => names[at] ?? "",
      (at) => labels[at],
      about,
    );
  }

  text(position: number): string {
    const [name, label] = [this.name(position), this.label(position)];
    return label && label !== name ? `${label} (${name})` : name;
  }

  find(typed: string): Found {
    const wanted = folded(typed);
    if (wanted === "") {
      const positions = Array.from({ length: Math.min(this.count, MOST_FOUND) }, (_, at) => at);
      return { positions, total: this.count, exact: undefined };
    }
    this.keys ??= Array.from(
      { length: this.count },
      (_, at) => `\n${folded(this.name(at))}\n${folded(this.label(at) ?? "")}\n ${folded(this.about(at))}`,
    );
    const [words, start, whole] = [wanted.split(/\s+/), `\n${wanted}`, `\n${wanted}\n`];
    const [same, starting, others]: [number[], number[], number[]] = [[], [], []];
    this.keys.forEach((key, at) => {
      if (words.every((word) => key.includes(word)))
        (key.includes(whole) ? same : key.includes(start) ? starting : others).push(at);
    });
    const exact = same.find((at) => same.length === 1 || this.name(at) === typed.trim());
    const all = [
      exact === undefined ? [] : [exact],
      same.filter((at) => at !== exact),
      starting,
      others,
    ].flat();
    return { positions: all.slice(0, MOST_FOUND), total: all.length, exact };
  }
}
