import { distributionOptions } from "../../workspace/options/options.js";
import { expectingDistribution } from "../expectations/measurements.js";
import { callOperand, defineMagic } from "../magic.js";

export const distributionMagic = defineMagic({
  name: "%distribution",
  summary: "Gives the exact distribution of some variables, with independence and mutual information.",
  details: ["`--of` is required. All inputs that meet the precondition are equally likely."],
  operand: callOperand,
  options: distributionOptions,
  expectations: expectingDistribution,
  example: `%field 3
%%prelude
m["x"]@2 := (s["x"] * r["x"])@1
%distribution --of m["x"]@2 --expect P(m["x"]@2=0) = 5/9
%distribution --of m["x"]@2 --given s["x"]@1 --expect dependent`,
  run: ({ operand = "main", options }, { workspace }) =>
    workspace.distribution(operand, { of: [], ...options }),
});
