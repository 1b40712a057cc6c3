import { bristolToPrelude } from "../../language/bristol/gmw.js";
import { Source } from "../../language/text/source.js";
import { readTextFile } from "../../language/text/text-files.js";
import { bristolOptions } from "../../workspace/options/options.js";
import { defineCommand, exitStatus, inputPath } from "../command.js";

export const command = defineCommand({
  operands: { usage: "CIRCUIT", least: 1, most: 1 },
  options: bristolOptions,
  examples: [
    "prelude bristol adder64.txt --spec add > adder64.prelude",
    "prelude bristol fast.txt --equals plain.txt > same.prelude",
  ],
  async run({ operands: [path], options, print }) {
    const read = (file: string): Source => new Source(file, readTextFile(inputPath(file)));
    const equals = options.equals === undefined ? undefined : read(options.equals);
    print(bristolToPrelude(read(path), { ...options, equals }).trimEnd());
    return exitStatus.success;
  },
});
