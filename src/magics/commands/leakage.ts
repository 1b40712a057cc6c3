import { leakageOptions, solvingOptions } from "../../workspace/options/options.js";
import type { LeakageResult } from "../../workspace/results.js";
import { expectingCoalitions } from "../expectations/verdicts.js";
import { callOperand, defineMagic } from "../magic.js";
import { solvingWith } from "../solving.js";

export const leakageMagic = defineMagic({
  name: "%leakage",
  summary:
    "Shows what corrupt clients' messages depend on: the types Γ as a table, and their closure as a graph.",
  details: ["Its verdict is that of gradual release: the messages are independent of the honest secrets."],
  operand: callOperand,
  options: { ...leakageOptions, ...solvingOptions },
  expectations: expectingCoalitions<LeakageResult>(
    ({ coalitions }) => coalitions.map(({ report }) => report),
    "[1,3]=fails",
  ),
  example: `%%prelude
m["x"]@2 := (s["x"] + r["pad"])@1;
m["y"]@2 := (s["y"] + r["pad"])@1
%leakage --corrupt 2 --expect fails`,
  run: ({ operand = "main", options }, { workspace, host }) =>
    solvingWith(host, options, (others) => workspace.leakage(operand, others)),
});
