// The licences of the Rust crates that the engine is made of.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Licence } from "./inline.ts";

const TARGET = "wasm32-unknown-unknown";
const NOTICE = /^(licen[cs]e|copying|copyright|notice)/i;
const HOLDER = /^ *Copyright .*$/gm;
const MIT_TITLE = /^(The )?MIT License( \(MIT\))?$/im;

interface Crate {
  name: string;
  version: string;
  license: string | null;
  authors: string[];
  /** None for the project's own. */
  source: string | null;
  manifest_path: string;
}

const cargo = (line: string): string =>
  execFileSync("cargo", `${line} --locked --quiet`.split(" "), { encoding: "utf8", maxBuffer: 1 << 26 });

/** Where a crate may be taken under the MIT licence alone, that is the one to quote. */
function text({ name, license, authors, source, manifest_path }: Crate, root: string): string {
  const folder = source ? dirname(manifest_path) : root;
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const files = entries.map((entry) => entry.name).filter((file) => NOTICE.test(file));
  const mit = license?.includes(" AND ") ? [] : files.filter((file) => /mit/i.test(file));
  const texts = (mit.length > 0 ? mit : files).sort().map((file) => readFileSync(join(folder, file), "utf8"));
  if (texts.length > 0) return texts.join("\n").trim();
  if (!license) throw new Error(`${name} is in the engine, but has no licence`);
  return `Under ${license}, by ${authors.join(", ") || `the authors of ${name}`}. It has no licence file to quote.`;
}

/** Most licences differ only in their holders and their layout. With the holders set apart, each is quoted once. */
function withoutHolders({ name, version }: Crate, whole: string): Licence {
  const holders = [...new Set(whole.match(HOLDER)?.map((line) => line.trim()))];
  const paragraphs = whole
    .replace(HOLDER, "")
    .replace(MIT_TITLE, "")
    .split(/\n\s*\n/);
  const text = paragraphs
    .map((own) => own.trim().replace(/\s+/g, " "))
    .filter(Boolean)
    .join("\n\n");
  return { name, version: holders.length > 0 ? `${version} (${holders.join("; ")})` : version, text };
}

export function crateLicences(): Licence[] {
  // The metadata has all of the workspace's crates, and the tree only those that end up in the module.
  const tree = cargo(`tree -p kdiverse-wasm --target ${TARGET} --edges normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const metadata: { packages: Crate[]; workspace_root: string } = JSON.parse(
    cargo(`metadata --format-version 1 --filter-platform ${TARGET}`),
  );
  const crates = metadata.packages.filter(({ name, version }) => linked.has(`${name} v${version}`));
  return [
    ...crates.map((own) => withoutHolders(own, text(own, metadata.workspace_root))),
    {
      name: "Rust's standard library",
      version: cargo("--version").split(" ")[1] ?? "",
      text: "Copyright (c) The Rust Project Contributors. Under the MIT licence, whose terms are quoted above.",
    },
  ];
}
