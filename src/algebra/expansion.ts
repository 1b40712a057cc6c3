import { Op, type Term, type Terms } from "../language/overture/terms.js";
import type { Variable } from "../language/overture/variables.js";
import { type Polynomial, type PolynomialRing, isConstant } from "./polynomial.js";
import { type Indeterminate, unit } from "./monomials.js";

/** For an expansion that does more than multiply out. */
export interface Arithmetic {
  /** What is remembered of terms. An entry must last until the `of` that made it returns. */
  readonly memory: Pick<Map<Term, Polynomial>, "get"> & { set(term: Term, polynomial: Polynomial): unknown };
  multiply(left: Polynomial, right: Polynomial): Polynomial;
  inverse(operand: Polynomial): Polynomial;
  /** `x * inverse(x)`: 0 for 0, and else 1. */
  nonZero(operand: Polynomial): Polynomial;
}

/**
 * Field terms as polynomials, and an `Op.Equal` as its left side minus its right. It remembers them, so a variable's
 * replacement must not change once it has been asked for.
 */
export class Expansion {
  private readonly done: Arithmetic["memory"];

  /**
   * A variable without a replacement is the indeterminate of the same number. `rename` may put something else in the
   * place of each factor of a product.
   */
  constructor(
    private readonly ring: PolynomialRing,
    private readonly terms: Terms,
    private readonly replacement?: (variable: Variable) => Polynomial | undefined,
    private readonly rename?: (factor: Polynomial) => Polynomial,
    private readonly arithmetic?: Arithmetic,
  ) {
    this.done = arithmetic?.memory ?? new Map();
  }

  of(root: Term): Polynomial {
    const { done } = this;
    for (const stack = [root]; stack.length > 0;) {
      const term = stack[stack.length - 1];
      const polynomial = done.get(term) ?? this.compute(term, stack);
      if (polynomial === undefined) continue;
      done.set(term, polynomial);
      stack.pop();
    }
    return done.get(root)!;
  }

  /** Undefined when it has put missing operands on the stack. */
  private compute(term: Term, stack: Term[]): Polynomial | undefined {
    const { ring, terms, arithmetic } = this;
    const op = terms.op(term);
    if (op === Op.Constant) return ring.constant(terms.constantOf(term));
    if (op === Op.Variable)
      return this.replacement?.(terms.variableOf(term)) ?? ring.variable(terms.variableOf(term));
    const choice = arithmetic && op === Op.Add ? partsOfMux(terms, term) : undefined;
    if (choice) return this.computeMux(choice, stack);
    if (op === Op.Add || op === Op.Subtract) return this.computeSum(term, stack);
    // An inverse is a power too high to write out. Callers that can do better replace it first.
    if (op === Op.Inverse && !arithmetic) return ring.budget.giveUp();
    const tested = arithmetic && op === Op.Multiply ? testedForZero(terms, term) : undefined;
    if (tested !== undefined || op === Op.Inverse) {
      const operand = this.operand(tested ?? terms.left(term), stack);
      return operand && (op === Op.Inverse ? arithmetic!.inverse(operand) : arithmetic!.nonZero(operand));
    }
    const right = op === Op.Negate ? undefined : this.operand(terms.right(term), stack);
    const left = this.operand(terms.left(term), stack);
    if (op === Op.Negate) return left && ring.negate(left);
    if (!left || !right) return undefined;
    if (op === Op.Equal) return ring.subtract(left, right);
    if (isConstant(left) || isConstant(right)) return ring.multiply(left, right);
    if (arithmetic) return arithmetic.multiply(left, right);
    return this.rename ? ring.multiply(this.rename(left), this.rename(right)) : ring.multiply(left, right);
  }

  /** As a + c·(b − a), so that what both options have is never multiplied. */
  private computeMux(parts: readonly Term[], stack: Term[]): Polynomial | undefined {
    const { ring } = this;
    const [choice, first, second] = parts.map((part) => this.operand(part, stack));
    if (!choice || !first || !second) return undefined;
    return ring.add(first, this.arithmetic!.multiply(choice, ring.subtract(second, first)));
  }

  /** Takes `a + b − c + …` whole: keeping each partial sum would be quadratic. */
  private computeSum(sum: Term, stack: Term[]): Polynomial | undefined {
    const { ring, terms } = this;
    if (terms.op(terms.left(sum)) !== Op.Add && terms.op(terms.left(sum)) !== Op.Subtract) {
      const right = this.operand(terms.right(sum), stack);
      const left = this.operand(terms.left(sum), stack);
      return left && right && (terms.op(sum) === Op.Add ? ring.add(left, right) : ring.subtract(left, right));
    }
    const height = stack.length;
    const added: Polynomial[] = [];
    const subtracted: Polynomial[] = [];
    let rest = sum;
    do {
      const summand = this.operand(terms.right(rest), stack);
      if (summand) (terms.op(rest) === Op.Add ? added : subtracted).push(summand);
      rest = terms.left(rest);
    } while ((terms.op(rest) === Op.Add || terms.op(rest) === Op.Subtract) && !this.done.get(rest));
    const first = this.operand(rest, stack);
    if (!first || stack.length > height) return undefined;
    added.push(first);
    return subtracted.length === 0 ? ring.sum(added) : ring.subtract(ring.sum(added), ring.sum(subtracted));
  }

  private operand(term: Term, stack: Term[]): Polynomial | undefined {
    // A leaf needs no stack, and is not worth remembering where the caller keeps the variables' values.
    const isLeaf = this.arithmetic && this.terms.op(term) <= Op.Variable;
    const polynomial = isLeaf ? this.compute(term, stack) : this.done.get(term);
    if (polynomial === undefined) stack.push(term);
    return polynomial;
  }
}

/** The c, a and b of a sum (1 − c)·a + c·b. */
export function partsOfMux(terms: Terms, sum: Term): Term[] | undefined {
  const [left, right] = [terms.left(sum), terms.right(sum)];
  if (terms.op(left) !== Op.Multiply || terms.op(right) !== Op.Multiply) return undefined;
  const [opposite, choice] = [terms.left(left), terms.left(right)];
  if (terms.op(opposite) !== Op.Subtract || terms.right(opposite) !== choice) return undefined;
  const isOne =
    terms.op(terms.left(opposite)) === Op.Constant && terms.constantOf(terms.left(opposite)) === 1n;
  return isOne ? [choice, terms.right(left), terms.right(right)] : undefined;
}

/** The x of a product of x and its inverse. */
function testedForZero(terms: Terms, product: Term): Term | undefined {
  const [left, right] = [terms.left(product), terms.right(product)];
  if (terms.op(right) === Op.Inverse && terms.left(right) === left) return left;
  return terms.op(left) === Op.Inverse && terms.left(left) === right ? right : undefined;
}

/** A term with the polynomial's value. A coefficient above p/2 is written as a subtraction. */
export function termOf(
  ring: PolynomialRing,
  terms: Terms,
  polynomial: Polynomial,
  termOfIndeterminate = (indeterminate: Indeterminate): Term => terms.variable(indeterminate),
): Term {
  const { field, monomials } = ring;
  let sum: Term | undefined;
  polynomial.monomials.forEach((monomial, index) => {
    const coefficient = polynomial.coefficients[index];
    const isNegative = 2n * coefficient > field.order;
    const size = isNegative ? field.negate(coefficient) : coefficient;
    const factors: Term[] = [];
    for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
      factors.push(powerOf(terms, termOfIndeterminate(monomials.top(rest)), monomials.exponent(rest)));
    if (size !== 1n || monomial === unit) factors.push(terms.constant(size));
    const product = factors.reduceRight((left, right) => terms.make(Op.Multiply, left, right));
    if (sum === undefined) sum = isNegative ? terms.make(Op.Negate, product) : product;
    else sum = terms.make(isNegative ? Op.Subtract : Op.Add, sum, product);
  });
  return sum ?? terms.constant(0n);
}

function powerOf(terms: Terms, base: Term, exponent: number): Term {
  if (exponent === 1) return base;
  const half = powerOf(terms, base, Math.floor(exponent / 2));
  const square = terms.make(Op.Multiply, half, half);
  return exponent % 2 === 1 ? terms.make(Op.Multiply, square, base) : square;
}
