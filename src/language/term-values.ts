import { Op, type Term, type Terms } from "./terms.js";
import type { Variable } from "./variables.js";

const bit = (truth: boolean): bigint => (truth ? 1n : 0n);

/**
 * The values of terms in one memory: a field value, 1 or 0 for a formula, an unsigned integer for a vector.
 * It remembers them, so a variable's value must not change once it has been asked for.
 */
export class TermValues {
  private readonly values = new Map<Term, bigint>();
  private readonly isKnown = (term: Term): boolean => this.values.has(term);

  constructor(
    private readonly terms: Terms,
    private readonly valueOfVariable: (variable: Variable) => bigint,
  ) {}

  of(root: Term): bigint {
    for (const term of this.terms.reachable([root], this.isKnown)) this.values.set(term, this.compute(term));
    return this.values.get(root)!;
  }

  holds(formula: Term): boolean {
    return this.of(formula) === 1n;
  }

  private compute(term: Term): bigint {
    const { terms } = this;
    const op = terms.op(term);
    if (op === Op.Constant) return terms.constantOf(term);
    if (op === Op.Variable) return this.valueOfVariable(terms.variableOf(term));
    if (op === Op.True) return 1n;
    const left = this.values.get(terms.left(term))!;
    if (op === Op.Negate) return terms.field.negate(left);
    if (op === Op.Not) return 1n - left;
    if (op === Op.Bit) return left;
    const right = this.values.get(terms.right(term))!;
    switch (op) {
      case Op.Add:
        return terms.field.add(left, right);
      case Op.Subtract:
        return terms.field.subtract(left, right);
      case Op.Multiply:
        return terms.field.multiply(left, right);
      case Op.Equal:
      case Op.VectorEqual:
      case Op.Iff:
        return bit(left === right);
      case Op.And:
        return left & right;
      case Op.Or:
        return left | right;
      case Op.Implies:
        return bit(left <= right);
      case Op.Concat:
        return (left << BigInt(terms.width(terms.right(term)))) | right;
      case Op.VectorAdd:
        return BigInt.asUintN(terms.width(term), left + right);
      case Op.VectorSubtract:
        return BigInt.asUintN(terms.width(term), left - right);
      case Op.VectorMultiply:
        return BigInt.asUintN(terms.width(term), left * right);
    }
  }
}
