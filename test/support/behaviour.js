import { createHash } from "node:crypto";
import { TermValues } from "../../dist/language/overture/term-values.js";

/** Who computes what for whom, with each value at a few points that depend only on the variables' names. */
export function behaviourOf({ variables, terms, field, commands, postcondition }) {
  const points = [0, 1, 2, 3, 4, 5].map(
    (point) =>
      new TermValues(terms, (variable) => {
        const digest = createHash("md5")
          .update(point + variables.format(variable))
          .digest();
        return field.reduce(digest.readBigUInt64LE());
      }),
  );
  const valuesOf = (term) => points.map((point) => point.of(term)).join();
  const lines = commands.map(({ kind, target, client, value, condition }) =>
    [kind, target === undefined ? "" : variables.format(target), client, valuesOf(value ?? condition)].join(
      " ",
    ),
  );
  return postcondition ? [...lines, valuesOf(postcondition.formula)] : lines;
}
