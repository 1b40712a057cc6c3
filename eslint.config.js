import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// A folder may import only the folders after it.
const layers = [
  "cli",
  "kernel",
  "magics",
  "visualize",
  "workspace",
  "analysis",
  "solver",
  "algebra",
  "language",
  "system",
];

const layerRules = layers.slice(1).map((layer, index) => {
  const above = layers.slice(0, index + 1).join("|");
  const message = `${layer}/ may import only the layers below it: see docs/architecture.md.`;
  const upward = `^(\\.\\.\\u002F)+(${above})\\u002F`;
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: upward, message }] }],
      "no-restricted-syntax": ["error", { selector: `ImportExpression[source.value=/${upward}/]`, message }],
    },
  };
});

export default typescript.config(
  { ignores: ["dist/", "editor/prebuilt/", "**/node_modules/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: "error", "prefer-const": "error" },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  ...layerRules,
);
