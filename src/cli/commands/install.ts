import { installKernel, prefixDataFolder, userDataFolder } from "../../kernel/kernelspec.js";
import { refuse } from "../../language/text/diagnostics.js";
import { runProgram } from "../../system/programs.js";
import { findPython } from "../../system/python.js";
import { switchOption, textOption } from "../../workspace/options/option-parser.js";
import { defineCommand, exitStatus } from "../command.js";

async function activePrefix(): Promise<string> {
  const activated = process.env.VIRTUAL_ENV || process.env.CONDA_PREFIX;
  if (activated) return activated;
  const python = await findPython();
  const answer = python && (await runProgram(python.path, ["-I", "-c", "import sys; print(sys.prefix)"]));
  if (answer?.succeeded) return answer.lines.at(-1)!;
  refuse("no-python", "--sys-prefix needs a Python environment, and none was found.", {
    hint: "Activate one, or use --user or --prefix DIR.",
  });
}

export const command = defineCommand({
  options: {
    user: switchOption("Install for this user. This is the default."),
    sysPrefix: switchOption("Install in the active Python environment."),
    prefix: textOption("DIR", "Install under DIR/share/jupyter."),
  },
  examples: ["prelude install", "prelude install --sys-prefix", "prelude install --prefix /usr/local"],
  async run({ options: { user, sysPrefix, prefix }, print }) {
    if ([user, sysPrefix, prefix].filter((given) => given !== undefined).length > 1) {
      refuse("conflicting-options", "Give only one of --user, --sys-prefix and --prefix.");
    }
    if (prefix === "") refuse("bad-option-value", "--prefix needs a folder.");
    const root = sysPrefix ? await activePrefix() : prefix;
    const { kernel, extension } = installKernel(
      root === undefined ? userDataFolder() : prefixDataFolder(root),
    );
    print(`Installed the kernel in ${kernel}`);
    print(`Installed the editor extension in ${extension}`);
    return exitStatus.success;
  },
});
