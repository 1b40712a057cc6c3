import { warning } from "../../language/text/diagnostics.js";
import { distributionOptions, entryOptions } from "../../workspace/options/options.js";
import { distribution } from "../../workspace/questions/runs.js";
import type { DistributionResult } from "../../workspace/results.js";
import { defineCommand, exitStatus } from "../command.js";
import { answer, fileOperands, fileOptions, outputOptions } from "../protocol-command.js";

/** A script that reads only `rows` would take the first of them for all. The text says so by itself. */
function withCutPointedOut(result: DistributionResult): DistributionResult {
  const { rows, rowCount, description, diagnostics } = result;
  if (String(rows.length) === rowCount) return result;
  const hint = description ? "The key description covers them all." : "Measure fewer variables.";
  const cut = warning("rows-left-out", `Only ${rows.length} of the ${rowCount} rows are listed.`, { hint });
  return { ...result, diagnostics: [...diagnostics, cut] };
}

export const command = defineCommand({
  operands: { ...fileOperands, usage: "FILE… --of VARS" },
  options: { ...distributionOptions, ...fileOptions, ...entryOptions, ...outputOptions },
  examples: [`prelude distribution sum.prelude --field 3 --of 'm["x"]@2' --given 's["x"]@1'`],
  emptyJson: { rows: [] },
  async run(invocation) {
    const { options } = invocation;
    await answer(invocation, async (context) => {
      const result = await distribution(context, options.entry, options);
      return options.json ? withCutPointedOut(result) : result;
    });
    return exitStatus.success;
  },
});
