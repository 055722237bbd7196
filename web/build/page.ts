// Puts the script, the style and the engine in one file.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";
import { crateLicences } from "./crates.ts";
import { quote } from "./inline.ts";

const MOST_BYTES = 5_000_000;
const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><rect width='16' height='16' rx='3' fill='#1c5d99'/><path d='M5 3v10M11 6 5 10m3-2 3 5' stroke='#fff' stroke-width='2' fill='none'/></svg>";

/** With no source that is an address, the browser lets the page fetch and send nothing. */
const policy = (script: string): string[] => [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];

const page = (style: string, script: string, engine: string): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy(script).join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="Place people by their wishes, match two sides, or find where a network can be cut. Nothing is uploaded.">
<title>kdiverse</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${style}</style>
</head>
<body>
<noscript><p>kdiverse needs JavaScript. Save this file and open it in a browser. It uses no network.</p></noscript>
<div id="page"></div>
<script>${script}</script>
<script id="engine" type="application/gzip">${engine}</script>
<!--
The engine includes these packages.

${quote(crateLicences()).replace(/--!?>|<!--/g, "--")}
-->
</body>
</html>
`;

/** `folder` has the engine's module. */
export const onePage = (folder: string): Plugin => ({
  name: "one page",
  generateBundle: {
    order: "post",
    handler(_, bundle) {
      let [style, script] = ["", ""];
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type === "chunk") script += file.code;
        else style += file.source;
        delete bundle[name];
      }
      const engine = gzipSync(readFileSync(`${folder}/engine_bg.wasm`), { level: 9 }).toString("base64");
      const source = Buffer.from(page(style, script, engine));
      if (source.length > MOST_BYTES) this.error(`the page has ${source.length} bytes, past ${MOST_BYTES}`);
      this.emitFile({ type: "asset", fileName: "kdiverse.html", source });
    },
  },
});
