import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  { files: ["page/worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["tests/*", "benchmark.js"], languageOptions: { globals: globals.node } },
];
