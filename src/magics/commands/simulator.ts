import { simulatorOptions, solvingOptions } from "../../workspace/options/options.js";
import type { SimulatorResult } from "../../workspace/results.js";
import { expectingCoalitions } from "../expectations/verdicts.js";
import { callOperand, defineMagic } from "../magic.js";
import { solvingWith } from "../solving.js";

export const simulatorMagic = defineMagic({
  name: "%simulator",
  summary: "Decides `semi-honest`, or `malicious`, and shows the simulator or the attack.",
  details: [
    "The simulator has one row for each thing that the coalition receives: it is uniform, or a formula in what the coalition may know.",
    "`%export proof.tex` then writes it as LaTeX.",
  ],
  operand: callOperand,
  options: { ...simulatorOptions, ...solvingOptions },
  expectations: expectingCoalitions<SimulatorResult>(
    ({ coalitions }) => coalitions.map(({ report }) => report),
    "[1,3]=fails",
  ),
  example: `%field 2^61-1
%%prelude
m["x"]@2 := (s["x"] + r["k"])@1;
m["xy"]@3 := (m["x"] + s["y"])@2;
m["k"]@3 := r["k"]@1;
out@3 := (m["xy"] - m["k"])@3
%simulator --corrupt 3 --expect holds`,
  run: ({ operand = "main", options }, { workspace, host }) =>
    solvingWith(host, options, (others) => workspace.simulator(operand, others)),
});
