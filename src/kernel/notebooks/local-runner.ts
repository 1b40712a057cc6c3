import { Interpreter } from "../interpreter/interpreter.js";
import { type Output, appendOutput } from "../outputs.js";
import type { Runner } from "./run.js";

/** Runs cells in this process, which moves to `folder` until the runner is closed, as a kernel starts beside its notebook. */
export function localRunner(folder: string): Runner {
  const origin = process.cwd();
  process.chdir(folder);
  const interpreter = new Interpreter();
  return {
    async run(cell) {
      const outputs: Output[] = [];
      const audience = { output: (output: Output) => appendOutput(outputs, output), progress: () => {} };
      const { error, provenance } = await interpreter.execute(cell, audience);
      if (error) outputs.push({ output_type: "error", ...error });
      // A copy: whether a timer prints before the notebook is saved is a matter of luck.
      return { outputs: [...outputs], provenance };
    },
    async close() {
      await interpreter.close();
      process.chdir(origin);
    },
  };
}
