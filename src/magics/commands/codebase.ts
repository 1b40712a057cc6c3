import { codebaseOptions } from "../../workspace/options/options.js";
import { expectingFunctions } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";

export const codebaseMagic = defineMagic({
  name: "%codebase",
  summary: "Lists the functions with their verdicts, and draws who calls whom.",
  details: [
    "With `FILE`, the definitions and the field are kept in that file from now on, as plain source. " +
      "After a restart, the same line brings them back.",
  ],
  operand: { usage: "[FILE]", kind: "file" },
  options: codebaseOptions,
  expectations: expectingFunctions,
  example: `%import gmw
%codebase work.prelude --expect holds`,
  run: ({ operand, options }, { workspace }) => workspace.codebase(operand, options),
});
