import { type Expression, isComparison } from "../parsing/syntax.js";
import { type Operand, compare } from "./infix.js";
import { asSort } from "./kinds.js";
import { asKnown } from "./numbers.js";

/** The condition of an `if`. `AND` and `OR` stop early, so that `k != 0 AND n % k == 0` is safe. */
export function decide(condition: Expression, evaluate: (node: Expression) => Operand): boolean {
  if (condition.kind === "prefix" && condition.operator === "NOT")
    return !decide(condition.operand, evaluate);
  if (condition.kind === "chain") {
    const { operands, operators } = condition;
    const [operator] = operators;
    if (operator === "AND") return operands.every((operand) => decide(operand, evaluate));
    if (operator === "OR") return operands.some((operand) => decide(operand, evaluate));
    if (operators.length === 1 && isComparison(operator))
      return compare(operator, evaluate(operands[0]), evaluate(operands[1]));
  }
  const { value, site } = evaluate(condition);
  return asKnown("A condition", asSort("constraint", value, site), site) === 1n;
}
