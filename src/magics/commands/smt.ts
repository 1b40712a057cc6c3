import { limitOptions } from "../../workspace/options/options.js";
import type { SmtResult } from "../../workspace/results.js";
import { expectingFunction } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";

export const smtMagic = defineMagic({
  name: "%smt",
  summary: "Shows a function's obligations as SMT-LIB scripts.",
  details: ["Stock cvc5 runs each script as it is. The answer `unsat` means that the obligation holds."],
  operand: { usage: "[NAME]", kind: "function" },
  options: limitOptions,
  expectations: expectingFunction<SmtResult>((result) => result.name),
  example: `%field 7
%%prelude
out@1 := (s["x"] + s["x"])@1
post: { out@1 == 2 * s["x"]@1 }
%smt main`,
  run: ({ operand, options }, { workspace }) => workspace.smt(operand, options),
});
