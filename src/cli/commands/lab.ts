import { statSync } from "node:fs";
import { provideJupyterLab, runJupyterLab } from "../../kernel/jupyter.js";
import { refuse } from "../../language/text/diagnostics.js";
import { SetupError } from "../../system/home.js";
import { type Option, switchOption } from "../../workspace/options/option-parser.js";
import { defineCommand, exitStatus } from "../command.js";

const port: Option<number> = {
  placeholder: "N",
  help: "The port to listen on, or the first to try. The default is 8888.",
  read: ([text], flag) =>
    /^\d+$/.test(text) && Number(text) <= 65535
      ? Number(text)
      : refuse("bad-option-value", `${flag} must be a number up to 65535; it cannot be "${text}".`),
};

export const command = defineCommand({
  operands: { usage: "[NOTEBOOK]", least: 0, most: 1 },
  options: { port, noBrowser: switchOption("Print the address without opening a browser.") },
  examples: ["prelude lab", "prelude lab notebooks/tour.ipynb", "prelude lab --no-browser --port 9000"],
  async run({ operands: [notebook], options, warn }) {
    if (notebook !== undefined && !statSync(notebook, { throwIfNoEntry: false })) {
      refuse("unreadable-file", `Cannot read ${notebook}: there is no such file.`, {
        hint: "To make a new notebook, run `prelude lab` alone and choose Prelude in the launcher.",
      });
    }
    const program = await provideJupyterLab(warn).catch((thrown) => {
      if (!(thrown instanceof SetupError)) throw thrown;
      const alternative = "`prelude execute NOTEBOOK --html FILE` runs a notebook without Jupyter.";
      refuse("setup-failed", thrown.message, { hint: [thrown.hint, alternative].filter(Boolean).join(" ") });
    });
    warn("Starting JupyterLab. If no browser opens, use the address that it prints.");
    if (await runJupyterLab(program, { notebook, ...options })) return exitStatus.success;
    refuse("jupyter-failed", "JupyterLab ended with an error. Its own account is above.");
  },
});
