import { resolve } from "node:path";
import { defineConfig } from "vite";
import { inlinable, LICENCES, notices } from "./build/inline.ts";
import { onePage } from "./build/page.ts";

// scripts/web puts the module and its JavaScript here.
const ENGINE = resolve(import.meta.dirname, "../target/web/engine");

export default defineConfig({
  plugins: [notices, inlinable, onePage(ENGINE)],
  resolve: { alias: { "engine-glue": `${ENGINE}/engine.js` } },
  oxc: { jsx: { development: false } },
  css: { postcss: {} },
  build: {
    outDir: "../target/web",
    emptyOutDir: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    license: { fileName: LICENCES },
    lib: { entry: "src/page/main.tsx", name: "page", formats: ["iife"], cssFileName: "page" },
  },
});
