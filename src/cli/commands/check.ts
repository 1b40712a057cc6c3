import { checkOptions, solvingOptions } from "../../workspace/options/options.js";
import { withSettings, defaultSolving } from "../../workspace/questions/prover.js";
import { check } from "../../workspace/questions/check.js";
import { defineCommand, exitStatus } from "../command.js";
import { answer, fileOperands, fileOptions, outputOptions } from "../protocol-command.js";

export const command = defineCommand({
  operands: fileOperands,
  options: { ...fileOptions, ...checkOptions, ...solvingOptions, ...outputOptions },
  examples: [
    "prelude check sum.prelude --field 2^31-1 --property gradual-release,passive",
    `prelude check gates.prelude --import gmw --entry 'majority("z", "a", "b", "c")' --json`,
  ],
  emptyJson: { functions: [], properties: [] },
  async run(invocation) {
    const { options } = invocation;
    const solving = withSettings(defaultSolving, options);
    const { verdict } = await answer(invocation, (context) => check(context, options), solving);
    return verdict === "holds" ? exitStatus.success : exitStatus[verdict];
  },
});
