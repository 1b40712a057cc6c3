import { securityOptions, solvingOptions } from "../../workspace/options/options.js";
import type { SecurityResult } from "../../workspace/results.js";
import { expectingCoalitions } from "../expectations/verdicts.js";
import { callOperand, defineMagic } from "../magic.js";
import { solvingWith } from "../solving.js";

export const securityMagic = defineMagic({
  name: "%security",
  summary: "Decides properties against every coalition, as one matrix.",
  details: [
    "By default they are `gradual-release`, `passive` and `integrity`. `--property all` adds `semi-honest` and `malicious`.",
  ],
  operand: callOperand,
  options: { ...securityOptions, ...solvingOptions },
  expectations: expectingCoalitions<SecurityResult>(
    ({ properties }) => properties,
    "passive=holds or passive[1,3]=fails",
  ),
  example: `%%prelude
p["x"] := s["x"]@1;
out@2 := (p["x"] * s["y"])@2
%security --expect gradual-release=holds --expect passive[2]=fails`,
  run: ({ operand = "main", options }, { workspace, host }) =>
    solvingWith(host, options, (others) => workspace.security(operand, others)),
});
