import { bristolToPrelude } from "../../language/bristol/gmw.js";
import { Source } from "../../language/text/source.js";
import { readTextFile } from "../../language/text/text-files.js";
import { bristolOptions } from "../../workspace/options/options.js";
import { defineCommand, exitStatus, inputPath } from "../command.js";

export const command = defineCommand({
  operands: { usage: "CIRCUIT", least: 1, most: 1 },
  options: bristolOptions,
  examples: ["prelude bristol adder64.txt --spec add > adder64.prelude"],
  async run({ operands: [path], options, print }) {
    print(bristolToPrelude(new Source(path, readTextFile(inputPath(path))), options).trimEnd());
    return exitStatus.success;
  },
});
