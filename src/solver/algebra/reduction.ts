import {
  type Polynomial,
  type PolynomialRing,
  coefficientOf,
  isConstant,
  partOf,
} from "../../algebra/polynomial.js";
import { type Indeterminate, type Monomial, type Monomials, unit } from "../../algebra/monomials.js";

interface Rule {
  readonly leading: Monomial;
  /** Has only smaller monomials, so rewriting ends. */
  readonly value: Polynomial;
}

/** Uses equations as rewriting rules, each for its leading monomial. A result is equal wherever the equations hold. */
export class Reduction {
  /** By the top of the leading monomial. */
  private readonly rules = new Map<Indeterminate, Rule[]>();

  constructor(private readonly ring: PolynomialRing) {}

  addEquation(polynomial: Polynomial): void {
    const { ring } = this;
    const { field, monomials } = ring;
    if (isConstant(polynomial)) return;
    ring.budget.spend(polynomial.monomials.length);
    const leading = polynomial.monomials.reduce((most, other) =>
      precedes(monomials, most, other) ? other : most,
    );
    const factor = field.negate(field.invert(coefficientOf(polynomial, leading)));
    const value = ring.scale(
      partOf(polynomial, (monomial) => monomial !== leading),
      factor,
    );
    const rules = this.rules.get(monomials.top(leading));
    if (rules) rules.push({ leading, value });
    else this.rules.set(monomials.top(leading), [{ leading, value }]);
  }

  /** Gives the same object if no rule applies. */
  reduce(polynomial: Polynomial): Polynomial {
    const { ring } = this;
    for (let current = polynomial; ;) {
      const { coefficients } = current;
      const rewritten: Polynomial[] = [];
      const kept = partOf(current, (monomial, index) => {
        const value = this.rewrite(monomial, coefficients[index]);
        if (value) rewritten.push(value);
        return !value;
      });
      if (rewritten.length === 0) return current;
      current = ring.add(kept, ring.sum(rewritten));
    }
  }

  private rewrite(monomial: Monomial, coefficient: bigint): Polynomial | undefined {
    const { ring } = this;
    const { monomials } = ring;
    for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
      const rules = this.rules.get(monomials.top(rest)) ?? [];
      ring.budget.spend(1 + rules.length);
      for (const { leading, value } of rules) {
        const quotient = monomials.divide(monomial, leading);
        if (quotient !== undefined) return ring.multiply(ring.term(quotient, coefficient), value);
      }
    }
    return undefined;
  }
}

function degreeOf(monomials: Monomials, monomial: Monomial): number {
  let degree = 0;
  for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) degree += monomials.exponent(rest);
  return degree;
}

/** By degree, then lexicographically. */
function precedes(monomials: Monomials, first: Monomial, second: Monomial): boolean {
  let order = degreeOf(monomials, first) - degreeOf(monomials, second);
  for (; order === 0 && first !== second; first = monomials.rest(first), second = monomials.rest(second))
    order =
      monomials.top(first) - monomials.top(second) || monomials.exponent(first) - monomials.exponent(second);
  return order < 0;
}
