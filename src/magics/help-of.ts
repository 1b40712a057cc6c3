import type { MagicHelp } from "../visualize/views/help.js";
import { optionUsage } from "../workspace/options/option-parser.js";
import { type Magic, optionsOf } from "./magic.js";

export function helpOf(magic: Magic): MagicHelp {
  const { name, operand, summary, details, example } = magic;
  const options = Object.entries(optionsOf(magic)).map(([key, option]) => ({
    usage: optionUsage(key, option),
    summary: option.help,
  }));
  return { name, usage: `${name} ${operand.usage}`.trim(), summary, details, options, example };
}
