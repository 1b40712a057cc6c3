import { switchOption } from "../../workspace/options/option-parser.js";
import { expectingFunctions } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";

export const constMagic = defineMagic({
  name: "%const",
  summary: "Shows the constants, or gives them other values, and verifies what depends on them.",
  details: [
    "`const n = 3` in a `%%prelude` declares one. A value given here lasts until `--reset`, and is not written to the codebase's file.",
  ],
  operand: { usage: "[NAME=N…]", kind: "constant" },
  options: { reset: switchOption("First give every constant the value that it declares.") },
  expectations: expectingFunctions,
  example: `%%prelude --expect holds
const n = 3
out@1 := (sum i in 1..n { s["x"] })@1
post: { out@1 == s["x"]@1 }
%const n=4 --expect fails`,
  run: ({ operand, options }, { host }) => host.overrideConstants(operand, options.reset ?? false),
});
