// What a script needs before it can be written into a page.

import type { Plugin } from "vite";

export const LICENCES = "licences.json";

export interface Licence {
  name: string;
  version: string;
  text?: string;
}

/** Each text once, under the names of the packages that have it. */
export function quote(licences: Licence[]): string {
  const packagesByText = new Map<string, string[]>();
  for (const { name, version, text } of licences) {
    if (!text) throw new Error(`${name} is bundled, but has no licence file to quote`);
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  return [...packagesByText].map(([text, packages]) => `== ${packages.join(", ")}\n\n${text}`).join("\n\n");
}

/** Puts the licences of the bundled packages at the head of the script, since each page is a copy of them. */
export const notices: Plugin = {
  name: "notices",
  generateBundle: {
    order: "post",
    handler(_, bundle) {
      const list = bundle[LICENCES];
      if (list?.type !== "asset") return this.error("Vite wrote no list of licences");
      delete bundle[LICENCES];
      const quoted = quote(JSON.parse(String(list.source)));
      const lines = `This script includes these packages.\n\n${quoted}`.split(/\r\n?|\n/);
      const comment = lines.map((line) => `${`// ${line}`.trimEnd()}\n`).join("");
      for (const file of Object.values(bundle)) if (file.type === "chunk") file.code = comment + file.code;
    },
  },
};

const escaped = (control: string): string => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`;

/** The files are written into the page as they are, so they must hold nothing that ends or hides their tags. */
export const inlinable: Plugin = {
  name: "inlinable",
  generateBundle: {
    order: "post",
    handler(_, bundle) {
      for (const file of Object.values(bundle)) {
        // The minifier writes control characters in strings bare, and a page may be printed to a terminal.
        if (file.type === "chunk") file.code = file.code.replace(/[^\P{Cc}\n]/gu, escaped);
        const found = /<\/script|<\/style|<!--/i.exec(file.type === "chunk" ? file.code : `${file.source}`);
        if (found) this.error(`${file.fileName} holds "${found[0]}", which would break the page around it`);
      }
    },
  },
};
