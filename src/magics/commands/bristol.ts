import { bristolOptions, solvingOptions } from "../../workspace/options/options.js";
import { expectingFunctions } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";
import { solvingWith } from "../solving.js";

export const bristolMagic = defineMagic({
  name: "%bristol",
  summary: "Loads a circuit in Bristol format as a two-client GMW protocol, `main`.",
  details: [
    'Input value k goes to client k mod 2 + 1, its bit n as `s["in<k>_<n>"]`. ' +
      'Both clients get bit n of output value k as `out["out<k>_<n>"]`.',
    "The example needs a circuit: `notebooks/adder4.txt` comes with the package.",
  ],
  operand: { usage: "FILE", kind: "file" },
  options: { ...bristolOptions, ...solvingOptions },
  expectations: expectingFunctions,
  example: "%bristol adder4.txt --spec add --expect holds",
  run: ({ operand, options }, { workspace, host }) =>
    solvingWith(host, options, (others) => workspace.bristol(operand!, others)),
});
