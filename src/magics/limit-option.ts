import type { Option } from "../workspace/option-parser.js";
import { readWholeNumber } from "../workspace/options.js";

export function limitOption(items: string): Option<number> {
  return {
    placeholder: "N",
    help: `Show at most N ${items}.`,
    read: ([text], flag) => readWholeNumber(text, flag, 1),
  };
}
