// Overrides of constants. Each function throws `InputError`.
import { unattended } from "../../system/control.js";
import { asInputError, refuse } from "../text/diagnostics.js";
import { didYouMean } from "../text/suggest.js";
import { Spent } from "../expansion/budget.js";
import { Evaluator } from "../expansion/evaluator.js";
import { asNumber } from "../expansion/numbers.js";
import { binaryField } from "../overture/field.js";
import { Variables } from "../overture/variables.js";
import { checkFragment, readEquations } from "./fragments.js";
import type { Program } from "./program.js";

/** `n=7, t=3`. A value may be arithmetic on numbers: `size=2^10`. */
export function parseConstants(text: string, option = "const"): Map<string, bigint> {
  const context = { field: binaryField, lookup: () => undefined, spent: new Spent(), control: unattended };
  const evaluator = new Evaluator(context, new Variables());
  return new Map(
    readEquations(text, option).map(({ left, right }) => {
      if (left.kind !== "identifier" || !right)
        refuse("syntax", "Expected NAME = NUMBER.", { span: left, hint: "For example: n=7." });
      try {
        checkFragment({ functions: new Map() }, [right], true);
        const { value, site } = evaluator.operand(right, new Map());
        return [left.name, asNumber("A constant", value, site)];
      } catch (thrown) {
        throw asInputError(thrown, right);
      }
    }),
  );
}

export function checkConstants(
  { functions }: Pick<Program, "functions">,
  overrides: ReadonlyMap<string, bigint>,
): void {
  const names = [...functions.values()]
    .filter(({ definition }) => definition.isConstant)
    .map(({ name }) => name);
  for (const [name, value] of overrides) {
    if (names.includes(name)) continue;
    const others = names.length > 0 ? `The constants are ${names.slice(0, 20).join(", ")}.` : undefined;
    refuse("unknown-constant", `There is no constant ${name}.`, {
      hint: didYouMean(name, names) ?? others ?? `Declare it with const ${name} = ${value}.`,
    });
  }
}
