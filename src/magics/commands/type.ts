import { expectingFunction } from "../expectations/verdicts.js";
import { limitOption } from "../limit-option.js";
import { defineMagic } from "../magic.js";
import type { SignatureResult } from "../../workspace/results.js";

export const typeMagic = defineMagic({
  name: "%type",
  summary: "Shows a function's signature and verdict.",
  details: [
    "A signature has the precondition, the confidentiality types Γ, the pads R, the integrity types Δ and the postcondition.",
  ],
  operand: { usage: "[NAME]", kind: "function" },
  options: { limit: limitOption("rows of each part") },
  expectations: expectingFunction<SignatureResult>((result) => result.function.name),
  example: `%%prelude
hide(x, from, to) { m[x]@to := (s[x] + r[x])@from }
%type hide`,
  run: ({ operand = "main", options }, { workspace }) => workspace.signature(operand, options),
});
