import { distributionOptions, entryOptions } from "../../workspace/options.js";
import { distribution } from "../../workspace/questions/runs.js";
import { defineCommand, exitStatus } from "../command.js";
import { answer, fileOperands, fileOptions, outputOptions } from "../protocol-command.js";

export const command = defineCommand({
  operands: { ...fileOperands, usage: "FILE… --of VARS" },
  options: { ...distributionOptions, ...fileOptions, ...entryOptions, ...outputOptions },
  examples: [`prelude distribution sum.prelude --field 3 --of 'm["x"]@2' --given 's["x"]@1'`],
  emptyJson: { rows: [] },
  async run(invocation) {
    const { options } = invocation;
    await answer(invocation, (context) => distribution(context, options.entry, options));
    return exitStatus.success;
  },
});
