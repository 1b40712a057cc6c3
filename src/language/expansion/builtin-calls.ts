import type { Field } from "../overture/field.js";
import { Op } from "../overture/terms.js";
import type { Variables } from "../overture/variables.js";
import { arithmetic, divideWhole, inverse, iszero } from "./arithmetic.js";
import type { Operand } from "./infix.js";
import { asClient, asSort, fieldOf } from "./kinds.js";
import { asNumber } from "./numbers.js";
import type { Site } from "./sites.js";
import type { Value } from "./values.js";
import { vectorCall } from "./vectors/calls.js";

export function builtinCall(
  name: string,
  given: readonly Operand[],
  site: Site,
  field: Field,
  variables: Variables,
): Value {
  const term = (index: number): Value => asSort("term", given[index].value, given[index].site);
  switch (name) {
    case "mux": {
      const choice = term(0);
      const first = arithmetic(Op.Multiply, arithmetic(Op.Subtract, 1n, choice, site), term(1), site);
      return arithmetic(Op.Add, first, arithmetic(Op.Multiply, choice, term(2), site), site);
    }
    case "inverse":
      return inverse(field, term(0), site);
    case "iszero":
      return iszero(field, term(0), site);
    case "quotient": {
      const [dividend, divisor] = given.map((each) =>
        asNumber("Each argument of quotient", each.value, each.site),
      );
      return divideWhole(dividend, divisor, given[1].site).quotient;
    }
    case "OT":
      return { kind: "transfer", choices: [term(0)], options: [term(1), term(2)] };
    case "OT4": {
      const table = given[2];
      const options = [1, 2, 3, 4].map((row) =>
        asSort("term", fieldOf(table.value, `row${row}`, table.site), table.site),
      );
      const [receiver, sender] = given
        .slice(3)
        .map((client) => asClient(client.value, variables, client.site));
      return { kind: "transfer", choices: [term(0), term(1)], options, clients: { receiver, sender } };
    }
    default:
      return vectorCall(name, given, site);
  }
}
