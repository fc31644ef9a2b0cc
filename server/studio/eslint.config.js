import js from "@eslint/js";
import globals from "globals";

const PARSES_HTML = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  { ignores: ["target"] },
  js.configs.recommended,
  {
    files: ["src/main/**/*.js"],
    languageOptions: { globals: { ...globals.browser, CodeMirror: "readonly", uPlot: "readonly" } },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "prefer-const": "error",
      "no-restricted-properties": ["error", ...PARSES_HTML.map((property) => ({ property, message: "Names stay text." }))],
    },
  },
  { files: ["src/test/**/*.js"], languageOptions: { globals: globals.node } },
];
