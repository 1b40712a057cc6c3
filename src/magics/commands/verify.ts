import { refuse } from "../../language/text/diagnostics.js";
import { solvingOptions } from "../../workspace/options/options.js";
import type { VerifyResult } from "../../workspace/results.js";
import { expectingVerdict } from "../expectations/verdicts.js";
import { defineMagic } from "../magic.js";
import { solvingWith } from "../solving.js";
import { splitEntailment } from "../splitter.js";

export const verifyMagic = defineMagic({
  name: "%verify",
  summary: "Decides whether a constraint is true in every run of a call.",
  details: ["If it is not, the result shows a run in which it is false."],
  operand: { usage: "[CALL] |= CONSTRAINT", kind: "call" },
  options: solvingOptions,
  expectations: expectingVerdict<VerifyResult>({ whole: ({ verdict }) => verdict }),
  example: `%%prelude
m["x"]@2 := (s["x"] - r["x"])@1
%verify main |= m["x"]@2 + r["x"]@1 == s["x"]@1 --expect holds`,
  run({ operand = "", options }, { workspace, host }) {
    const { call, constraint } = splitEntailment(operand);
    if (!constraint) {
      refuse("missing-operand", "%verify needs a constraint, after |=.", {
        hint: 'For example: %verify main |= out@1 == s["x"]@1',
      });
    }
    return solvingWith(host, options, () => workspace.verify(call || "main", constraint));
  },
});
