import type { Field } from "../overture/field.js";
import { Op } from "../overture/terms.js";
import type { Comparison, InfixOperator } from "../parsing/syntax.js";
import { arithmetic, divide, divideWhole } from "./arithmetic.js";
import { asName, asSort, checkedName, sortOf } from "./kinds.js";
import { trusted } from "./known.js";
import { asNumber } from "./numbers.js";
import { Parameter } from "./parameters.js";
import { type Site, refuseAt } from "./sites.js";
import { Needs, type Value, needsOf, operation, truth } from "./values.js";

export interface Operand {
  readonly value: Value;
  readonly site: Site;
}

const termOps = { "*": Op.Multiply, "+": Op.Add, "-": Op.Subtract };
const connectives = { IFF: Op.Iff, AND: Op.And, OR: Op.Or, IMPLIES: Op.Implies };

/** Of two numbers, as integers. `trusted` equals only itself. */
export function compare(operator: Comparison, left: Operand, right: Operand): boolean {
  const isEquality = operator === "==" || operator === "!=";
  const [first, second] = [left, right].map(({ value, site }) =>
    isEquality && value === trusted ? NaN : asNumber("What a condition compares", value, site),
  );
  if (isEquality) return Object.is(first, second) === (operator === "==");
  if (operator === "<" || operator === ">=") return first < second === (operator === "<");
  return first > second === (operator === ">");
}

function equation(left: Operand, right: Operand, site: Site): Value {
  const sort = sortOf(left.value) === "vector" || sortOf(right.value) === "vector" ? "vector" : "term";
  // Two parameters that are compared may yet be either terms or vectors.
  if (!(left.value instanceof Parameter && right.value instanceof Parameter))
    for (const side of [left, right]) asSort(sort, side.value, side.site);
  return operation(Op.Equal, "constraint", left.value, right.value, site);
}

function order(operator: Comparison, left: Operand, right: Operand, site: Site): Value {
  if ([left, right].some(({ value }) => needsOf(value) === Needs.Run && sortOf(value))) {
    const hint = "Compare bit vectors with BVULt or BVSLt.";
    refuseAt(site, "not-a-number", `Field values have no order: ${operator} compares numbers.`, hint);
  }
  return truth(compare(operator, left, right), site);
}

export function infix(
  field: Field,
  operator: InfixOperator,
  left: Operand,
  right: Operand,
  site: Site,
): Value {
  switch (operator) {
    case "++":
      return checkedName(asName(left.value, left.site) + asName(right.value, right.site), site);
    case "*":
    case "+":
    case "-":
      asSort("term", left.value, left.site);
      return arithmetic(termOps[operator], left.value, asSort("term", right.value, right.site), site);
    case "/":
      asSort("term", left.value, left.site);
      return divide(field, left.value, asSort("term", right.value, right.site), right.site);
    case "%": {
      const [dividend, divisor] = [left, right].map((side) =>
        asNumber("Each side of %", side.value, side.site),
      );
      return divideWhole(dividend, divisor, right.site).remainder;
    }
    case "==":
      return equation(left, right, site);
    case "!=":
      return operation(Op.Not, "constraint", equation(left, right, site), undefined, site);
    case "<":
    case "<=":
    case ">":
    case ">=":
      return order(operator, left, right, site);
    default:
      for (const side of [left, right]) asSort("constraint", side.value, side.site);
      return operation(connectives[operator], "constraint", left.value, right.value, site);
  }
}
