import { type Diagnostic, refuse, warning } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import type { Span } from "../text/source.js";
import type { Chain, Expression, InfixOperator } from "./syntax.js";

/** An operand, after the operator that precedes it and any `NOT`s. */
export interface Link {
  readonly operator: InfixOperator | undefined;
  readonly negations: Span[];
  readonly operand: Expression;
  /** With the operand's brackets. */
  readonly start: number;
  readonly end: number;
}

const levels: Record<InfixOperator, number> = {
  IMPLIES: 0,
  OR: 1,
  AND: 2,
  IFF: 3,
  "==": 5,
  "!=": 5,
  "<": 5,
  "<=": 5,
  ">": 5,
  ">=": 5,
  "++": 6,
  "+": 7,
  "-": 7,
  "*": 8,
  "/": 8,
  "%": 8,
};
const notLevel = 4;
const operandLevel = 9;

function surprise(links: readonly Link[]): string | undefined {
  const count = (operator: InfixOperator): number =>
    links.filter((link) => link.operator === operator).length;
  if (count("IMPLIES") > 1) return "IMPLIES groups to the left here: (a IMPLIES b) IMPLIES c.";
  let [hasIff, hasConnective] = [false, false];
  for (const { operator } of links) {
    if (operator === "IMPLIES") hasIff = hasConnective = false;
    hasIff ||= operator === "IFF";
    hasConnective ||= operator === "AND" || operator === "OR";
    if (hasIff && hasConnective) return "IFF binds more tightly than AND and OR here: a AND (b IFF c).";
  }
  return undefined;
}

/** Groups a flat run of operands and operators. */
export function applyPrecedence(links: readonly Link[], diagnostics: Diagnostic[]): Expression {
  const { source } = links[0].operand;
  let next = 0;

  function negated(): Expression {
    const negations = links[next].negations.splice(0);
    const operand = group(notLevel + 1);
    const { end } = links[next - 1];
    return negations.reduceRight<Expression>(
      (inner, { start }) => ({ kind: "prefix", operator: "NOT", operand: inner, source, start, end }),
      operand,
    );
  }

  function group(level: number): Expression {
    if (level === notLevel) return negated();
    const { start, negations } = links[next];
    if (level === operandLevel) {
      if (negations.length > 0) {
        refuse("syntax", "NOT applies to a constraint, not to a value.", {
          span: negations[0],
          hint: "Write ~e for 1 - e.",
        });
      }
      return links[next++].operand;
    }
    const operands = [group(level + 1)];
    const operators: InfixOperator[] = [];
    while (next < links.length && levels[links[next].operator!] === level) {
      operators.push(links[next].operator!);
      operands.push(group(level + 1));
    }
    if (operators.length === 0) return operands[0];
    return { kind: "chain", operators, operands, source, start, end: links[next - 1].end } satisfies Chain;
  }

  const whole = group(0);
  const message = surprise(links);
  if (message && diagnostics.length < limits.errors) {
    diagnostics.push(warning("surprising-precedence", message, { span: whole, hint: "Add brackets." }));
  }
  return whole;
}
