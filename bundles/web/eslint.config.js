import js from "@eslint/js";
import globals from "globals";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      complexity: ["error", 15],
      curly: "error",
      eqeqeq: "error",
      "max-lines": ["error", 500],
      "max-lines-per-function": ["error", 70],
      "no-restricted-properties": [
        "error",
        ...markup.map((property) => ({ property, message: "Users' text must stay text." })),
      ],
      "no-shadow": "error",
      "prefer-const": "error",
    },
  },
];
