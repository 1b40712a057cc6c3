import { parseConstants } from "../../language/program/constants.js";
import { refuse } from "../../language/text/diagnostics.js";

/** Values in place of those that constants declare. */
export type Overrides = ReadonlyMap<string, bigint>;

const beforeNextName = /(?<=[^\s,])(?:\s*,\s*|\s+)(?=[\p{L}\p{N}_]+\s*=)/u;

/** Each text is such as `n=7, t=3` or `n=7 t=3`. Throws `InputError`. */
export function readOverrides(texts: readonly string[] = []): Overrides {
  const overrides = new Map<string, bigint>();
  for (const equation of texts.flatMap((text) => text.split(beforeNextName))) {
    for (const [name, value] of parseConstants(equation, "--const")) {
      if ((overrides.get(name) ?? value) !== value)
        refuse("repeated-option", `The constant ${name} is given more than once, with different values.`);
      overrides.set(name, value);
    }
  }
  return overrides;
}
