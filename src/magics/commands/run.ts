import { runOptions } from "../../workspace/options/options.js";
import { expectingRun } from "../expectations/measurements.js";
import { callOperand, defineMagic } from "../magic.js";

export const runMagic = defineMagic({
  name: "%run",
  summary: "Runs a call once, honestly or with corrupt clients that tamper.",
  details: [
    "Inputs that are not set are drawn from the seed, within the precondition. The same seed gives the same run.",
    "A failed `assert` at an honest client aborts the run, and what is not yet assigned is ⊥.",
  ],
  operand: callOperand,
  options: runOptions,
  expectations: expectingRun,
  example: `%field 7
%%prelude
m["x"]@2 := s["x"]@1;
out@2 := (m["x"] + s["y"])@2
%run --set s["x"]@1=3, s["y"]@2=2 --expect out@2=5
%run --set s["x"]@1=3, s["y"]@2=2 --corrupt 1 --tamper m["x"]@2=s["x"] + 1 --expect out@2=6`,
  run: ({ operand, options }, { workspace }) => workspace.run(operand, options),
});
