import type { Display } from "../../magics/session.js";
import { Interpreter } from "../interpreter/interpreter.js";
import { markedOutOfDate } from "../out-of-date.js";
import { type Output, appendOutput } from "../outputs.js";
import type { Runner } from "./run.js";

/** Runs cells in this process, which moves to `folder` until the runner is closed, as a kernel starts beside its notebook. */
export function localRunner(folder: string): Runner {
  const origin = process.cwd();
  process.chdir(folder);
  const interpreter = new Interpreter();
  /** Each result that may go out of date, and the display that it was at first. */
  const results = new Map<string, [Output, Display]>();
  return {
    async run(cell) {
      const outputs: Output[] = [];
      const { error, provenance, strays } = await interpreter.execute(cell, {
        output(output, id) {
          appendOutput(outputs, output);
          if (id !== undefined && "data" in output) results.set(id, [output, { ...output }]);
        },
        outdate(id, reason) {
          const [output, display] = results.get(id) ?? [];
          if (output && display) Object.assign(output, markedOutOfDate(display, reason));
        },
        progress: () => {},
      });
      if (error) outputs.push({ output_type: "error", ...error });
      // A copy: whether a timer prints before the notebook is saved is a matter of luck.
      return { outputs: [...outputs], provenance, strays };
    },
    linger: () => interpreter.linger(),
    async close() {
      await interpreter.close();
      process.chdir(origin);
    },
  };
}
