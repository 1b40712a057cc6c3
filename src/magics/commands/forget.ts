import { expectingFunctions } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";

export const forgetMagic = defineMagic({
  name: "%forget",
  summary: "Removes functions or constants from the codebase, or all that an import brought.",
  details: ["Their callers wait, unproved, until they are defined again."],
  operand: { usage: "NAME…", kind: "function" },
  options: {},
  expectations: expectingFunctions,
  example: `%%prelude draft
m["x"]@2 := s["x"]@1
%forget draft`,
  run: ({ operand }, { workspace }) => workspace.forget(...new Set(operand!.split(/[\s,]+/).filter(Boolean))),
});
