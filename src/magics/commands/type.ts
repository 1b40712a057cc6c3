import { expectingFunction } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";
import { limitOptions } from "../../workspace/options/options.js";
import type { SignatureResult } from "../../workspace/results.js";

export const typeMagic = defineMagic({
  name: "%type",
  summary: "Shows a function's signature and verdict.",
  details: [
    "A signature has the precondition, the confidentiality types Γ, the pads R, the integrity types Δ and the postcondition.",
  ],
  operand: { usage: "[NAME]", kind: "function" },
  options: limitOptions,
  expectations: expectingFunction<SignatureResult>((result) => result.function.name),
  example: `%%prelude
hide(x, from, to) { m[x]@to := (s[x] + r[x])@from }
%type hide`,
  run: ({ operand = "main", options }, { workspace }) => workspace.signature(operand, options),
});
