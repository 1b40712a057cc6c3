import { entryOptions, runOptions } from "../../workspace/options/options.js";
import { run } from "../../workspace/questions/runs.js";
import { defineCommand, exitStatus } from "../command.js";
import { answer, fileOperands, fileOptions, outputOptions } from "../protocol-command.js";

export const command = defineCommand({
  operands: fileOperands,
  options: { ...fileOptions, ...entryOptions, ...runOptions, ...outputOptions },
  examples: [
    `prelude run sum.prelude --field 7 --set 's["x"]@1=3' --seed 1`,
    `prelude run sum.prelude --field 7 --corrupt 2 --tamper 'm["y"]@1=s["y"] + 1'`,
  ],
  emptyJson: { memory: {} },
  async run(invocation) {
    const { options } = invocation;
    await answer(invocation, (context) => run(context, options.entry, options));
    return exitStatus.success;
  },
});
