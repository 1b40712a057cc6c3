import { expectingFunctions } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";

export const fieldMagic = defineMagic({
  name: "%field",
  summary: "Shows or sets the prime field, and verifies the codebase in it.",
  details: ["Write the prime as `7`, `2^31-1` or `0x7fffffff`. A new notebook starts with 2."],
  operand: { usage: "[P]", kind: "word", choices: ["2", "3", "5", "7", "2^31-1", "2^61-1", "2^255-19"] },
  options: {},
  expectations: expectingFunctions,
  example: `%%prelude --expect holds
out@1 := (s["x"] * s["x"])@1
post: { out@1 == s["x"]@1 }
%field 7 --expect fails`,
  run: ({ operand }, { workspace }) => workspace.configure({ field: operand }),
});
