// Equations between field terms that are made of many bits, as gates.
import type { Budget } from "../../algebra/budget.js";
import { type Polynomial, PolynomialRing, one } from "../../algebra/polynomial.js";
import { type Formula, Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Circuit, Literal, Node } from "../words/circuit.js";
import { isZeroSum } from "./bit-sums.js";

/** A field value that depends on one node at most: its values where that is 0 and 1, or its only one. */
export interface Leaf {
  readonly nodes: readonly Node[];
  readonly values: readonly bigint[];
}

const mostProducts = 1 << 12;

/** Even indeterminates are literals. An odd one is a term that is not made of bits, and must cancel. */
export class BitEquations {
  private readonly ring: PolynomialRing;
  private readonly polynomials = new Map<Term, Polynomial>();

  constructor(
    private readonly terms: Terms,
    private readonly circuit: Circuit,
    private readonly leafOf: (term: Term) => Leaf | undefined,
    private readonly budget: Budget,
  ) {
    this.ring = new PolynomialRing(terms.field, budget);
  }

  /** Undefined unless it is a sum of bits and their products that wraps round seldom. */
  literalOf(equation: Formula): Literal | undefined {
    const { circuit, budget } = this;
    const someIsZero = (): Literal =>
      this.factorsOf(equation)
        .map((factor) => this.isZero(factor) ?? budget.giveUp())
        .reduce((some, other) => circuit.or(some, other));
    return budget.attempt(someIsZero, budget.remaining / 8);
  }

  /** It holds just where one of them is 0. Sums need no multiplier for `t * t == t`, or `t * u == 0`. */
  private factorsOf(equation: Formula): Polynomial[] {
    const { terms, ring } = this;
    const sides = [terms.left(equation), terms.right(equation)];
    for (const [product, other] of [sides, sides.toReversed()]) {
      if (terms.op(product) !== Op.Multiply) continue;
      const factors = [terms.left(product), terms.right(product)];
      if (factors.every((factor) => factor === other))
        return [this.polynomialOf(other), ring.subtract(this.polynomialOf(other), one)];
      if (terms.op(other) === Op.Constant && terms.constantOf(other) === 0n)
        return factors.map((factor) => this.polynomialOf(factor));
    }
    return [ring.subtract(this.polynomialOf(sides[0]), this.polynomialOf(sides[1]))];
  }

  private isZero(polynomial: Polynomial): Literal | undefined {
    const { ring, circuit } = this;
    if ([...ring.indeterminatesOf(polynomial)].some((indeterminate) => indeterminate & 1)) return undefined;
    const sum = polynomial.monomials.map(
      (monomial, index) =>
        [circuit.all(ring.monomials.indeterminatesOf(monomial)), polynomial.coefficients[index]] as const,
    );
    return isZeroSum(circuit, sum, ring.field, this.budget);
  }

  private polynomialOf(root: Term): Polynomial {
    const { terms, polynomials } = this;
    const isKnown = (term: Term): boolean => polynomials.has(term) || this.leafOf(term) !== undefined;
    for (const term of terms.reachable([root], isKnown)) polynomials.set(term, this.compute(term));
    return this.known(root);
  }

  private known(term: Term): Polynomial {
    const { ring } = this;
    const leaf = this.leafOf(term);
    if (!leaf) return this.polynomials.get(term)!;
    const [without, withNode] = leaf.values;
    if (leaf.nodes.length === 0) return ring.constant(without);
    const step = ring.scale(ring.variable(2 * leaf.nodes[0]), ring.field.subtract(withNode, without));
    return ring.add(ring.constant(without), step);
  }

  private compute(term: Term): Polynomial {
    const { terms, ring } = this;
    const op = terms.op(term);
    const whole = ring.variable(2 * term + 1);
    if (op === Op.Variable) return whole;
    const left = this.known(terms.left(term));
    if (op === Op.Negate) return ring.negate(left);
    const right = this.known(terms.right(term));
    if (op === Op.Add) return ring.add(left, right);
    if (op === Op.Subtract) return ring.subtract(left, right);
    return left.monomials.length * right.monomials.length > mostProducts ? whole : ring.multiply(left, right);
  }
}
