import { defineConfig } from "vite";

// The program compiles these files in, so that building it needs no Node.
export default defineConfig({
  build: {
    outDir: "../crates/kdiverse-io/src/write/html/built",
    emptyOutDir: true,
    lib: {
      entry: "src/main.tsx",
      name: "report",
      formats: ["iife"],
      fileName: () => "report.js",
      cssFileName: "report",
    },
  },
});
