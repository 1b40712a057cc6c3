import { limitOptions } from "../../workspace/options/options.js";
import type { ExpansionResult } from "../../workspace/results.js";
import { expectingFunction } from "../expectations/verdicts.js";
import { callOperand, defineMagic } from "../magic.js";

export const expandMagic = defineMagic({
  name: "%expand",
  summary: "Shows the Overture protocol of a call, with its message sequence chart.",
  operand: callOperand,
  options: limitOptions,
  expectations: expectingFunction<ExpansionResult>((result) => result.protocol),
  example: `%%prelude
hide(x, from, to) { m[x]@to := (s[x] + r[x])@from }
swap(x, y) { hide(x, 1, 2); hide(y, 2, 1) }
%expand swap("a", "b")`,
  run: ({ operand, options }, { workspace }) => workspace.expand(operand, options),
});
