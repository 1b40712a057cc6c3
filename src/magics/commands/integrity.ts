import { integrityOptions, solvingOptions } from "../../workspace/options/options.js";
import type { IntegrityResult } from "../../workspace/results.js";
import { expectingCoalitions } from "../expectations/verdicts.js";
import { callOperand, defineMagic } from "../magic.js";
import { solvingWith } from "../solving.js";

export const integrityMagic = defineMagic({
  name: "%integrity",
  summary: "Labels each value High or Low, and draws how corrupt clients' messages flow.",
  details: [
    "A value is High if an honest client computed it from High values, or if it passed a MAC check. " +
      "Labels prove no attack, so the verdict is never `fails`.",
  ],
  operand: callOperand,
  options: { ...integrityOptions, ...solvingOptions },
  expectations: expectingCoalitions<IntegrityResult>(({ coalitions }) => coalitions, "[1,3]=unproved"),
  example: `%field 2^31-1
%%prelude
pre: { m["mac"]@2 == m["key"]@1 + m["delta"]@1 * m["share"]@2 }
m["share"]@1 := m["share"]@2;
m["mac"]@1 := m["mac"]@2;
assert(m["mac"] = m["key"] + m["delta"] * m["share"])@1;
out@1 := m["share"]@1
%integrity --corrupt 2 --expect holds`,
  run: ({ operand = "main", options }, { workspace, host }) =>
    solvingWith(host, options, (others) => workspace.integrity(operand, others)),
});
