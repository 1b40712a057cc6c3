import { libraryNames } from "../../language/text/library.js";
import { solvingOptions } from "../../workspace/options/options.js";
import { expectingFunctions } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";
import { solvingWith } from "../solving.js";

export const importMagic = defineMagic({
  name: "%import",
  summary: "Loads a library or a source file, and verifies its functions.",
  details: [`The libraries are \`${libraryNames().join("`, `")}\`. Some suit only certain fields.`],
  operand: { usage: "NAME|FILE", kind: "import" },
  options: solvingOptions,
  expectations: expectingFunctions,
  example: "%import gmw --expect holds",
  run: ({ operand, options }, { workspace, host }) =>
    solvingWith(host, options, () => workspace.import(operand!)),
});
