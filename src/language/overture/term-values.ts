import { Op, type Term, type Terms, arityOf } from "./terms.js";
import type { Variable } from "./variables.js";

const pageBits = 8;
const pageSize = 2 ** pageBits;

const bit = (truth: boolean): bigint => (truth ? 1n : 0n);

/**
 * The values of terms in one memory: a field value, 1 or 0 for a formula, an unsigned integer for a vector.
 * It remembers them, so a variable's value must not change once it has been asked for.
 */
export class TermValues {
  /** Pages are faster than a map for a whole circuit, and smaller than one array for a few of its terms. */
  private readonly pages: (bigint | undefined)[][] = [];

  constructor(
    private readonly terms: Terms,
    private readonly valueOfVariable: (variable: Variable) => bigint,
  ) {}

  of(root: Term): bigint {
    const { terms, pages } = this;
    for (const stack = [root]; stack.length > 0;) {
      const term = stack[stack.length - 1];
      const arity = arityOf(terms.op(term));
      if (this.known(term) !== undefined) stack.pop();
      else if (arity > 0 && this.known(terms.left(term)) === undefined) stack.push(terms.left(term));
      else if (arity > 1 && this.known(terms.right(term)) === undefined) stack.push(terms.right(term));
      else {
        const value = this.compute(stack.pop()!);
        (pages[term >> pageBits] ??= new Array(Math.min(pageSize, terms.count)))[term % pageSize] = value;
      }
    }
    return this.known(root)!;
  }

  holds(formula: Term): boolean {
    return this.of(formula) === 1n;
  }

  private known(term: Term): bigint | undefined {
    return this.pages[term >> pageBits]?.[term % pageSize];
  }

  private compute(term: Term): bigint {
    const { terms } = this;
    const op = terms.op(term);
    if (op === Op.Constant) return terms.constantOf(term);
    if (op === Op.Variable) return this.valueOfVariable(terms.variableOf(term));
    if (op === Op.True) return 1n;
    const left = this.known(terms.left(term))!;
    if (op === Op.Negate) return terms.field.negate(left);
    if (op === Op.Inverse) return left === 0n ? 0n : terms.field.invert(left);
    if (op === Op.Not) return 1n - left;
    if (op === Op.Bit) return left;
    const right = this.known(terms.right(term))!;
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
