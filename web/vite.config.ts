import { defineConfig } from "vite";
import { inlinable, LICENCES, notices } from "./build/inline.ts";

// The program compiles these files in, so that building it needs no Node.
export default defineConfig({
  plugins: [notices, inlinable],
  // The bytes must not depend on NODE_ENV, or on settings for PostCSS in the folders above.
  oxc: { jsx: { development: false } },
  css: { postcss: {} },
  build: {
    outDir: "../crates/kdiverse-io/src/write/html/built",
    emptyOutDir: true,
    license: { fileName: LICENCES },
    lib: {
      entry: "src/main.tsx",
      name: "report",
      formats: ["iife"],
      fileName: () => "report.js",
      cssFileName: "report",
    },
  },
});
