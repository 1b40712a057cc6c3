import type { Field } from "../language/overture/field.js";
import type { Polynomial, PolynomialRing } from "./polynomial.js";
import type { Budget } from "./budget.js";

/** A polynomial in one indeterminate: its coefficients from the constant up, the last one not 0. */
type Dense = bigint[];

/** Every root, ascending, of a non-constant polynomial in one indeterminate, by Cantor and Zassenhaus's method. */
export function rootsOf(ring: PolynomialRing, polynomial: Polynomial): bigint[] {
  const { field, budget } = ring;
  const exponents = polynomial.monomials.map((monomial) => ring.monomials.exponent(monomial));
  const lowest = exponents.reduce((least, exponent) => Math.min(least, exponent));
  const degree = exponents.reduce((most, exponent) => Math.max(most, exponent)) - lowest;
  if (degree * degree > budget.remaining) budget.giveUp();
  const dense: Dense = new Array<bigint>(degree + 1).fill(0n);
  exponents.forEach((exponent, index) => (dense[exponent - lowest] = polynomial.coefficients[index]));
  const roots = new Univariate(field, budget).nonzeroRoots(dense);
  if (lowest > 0) roots.push(0n);
  return roots.sort((first, second) => (first < second ? -1 : 1));
}

class Univariate {
  constructor(
    private readonly field: Field,
    private readonly budget: Budget,
  ) {}

  /** Its constant is not 0. */
  nonzeroRoots(polynomial: Dense): bigint[] {
    const { field } = this;
    // x^(p−1) − 1 has each non-zero value as a simple root.
    const pending = [
      polynomial.length > 2 ? this.commonFactor(polynomial, 0n, field.order - 1n) : polynomial,
    ];
    const roots: bigint[] = [];
    for (let shift = 0n; pending.length > 0; shift = field.add(shift, 1n)) {
      const product = pending.pop()!;
      if (product.length === 2)
        roots.push(field.negate(field.multiply(product[0], field.invert(product[1]))));
      if (product.length <= 2) continue;
      // The roots r for which r + shift is a non-zero square: about half of them.
      const factor = this.commonFactor(product, shift, (field.order - 1n) / 2n);
      const pieces = [factor, this.divide(product, factor).quotient];
      for (const piece of pieces) if (piece.length > 1) pending.push(piece);
    }
    return roots;
  }

  /** The greatest common divisor with (x + shift)^exponent − 1. */
  private commonFactor(polynomial: Dense, shift: bigint, exponent: bigint): Dense {
    const modulus = this.monic(polynomial);
    let power: Dense = [1n];
    for (const digit of exponent.toString(2)) {
      power = this.multiply(power, power);
      if (digit === "1") power = this.multiply(power, [shift, 1n]);
      power = this.divide(power, modulus).remainder;
    }
    let [first, second] = [modulus, trimmed([this.field.subtract(power[0] ?? 0n, 1n), ...power.slice(1)])];
    while (second.length > 0) [first, second] = [second, this.divide(first, second).remainder];
    return first;
  }

  private monic(polynomial: Dense): Dense {
    return this.multiply(polynomial, [this.field.invert(polynomial.at(-1)!)]);
  }

  private multiply(left: Dense, right: Dense): Dense {
    if (left.length === 0) return left;
    this.budget.spend(2 * left.length * right.length);
    const product: Dense = new Array<bigint>(left.length + right.length - 1).fill(0n);
    left.forEach((first, low) => right.forEach((second, high) => (product[low + high] += first * second)));
    return product.map((coefficient) => this.field.reduce(coefficient));
  }

  private divide(dividend: Dense, divisor: Dense): { quotient: Dense; remainder: Dense } {
    const { field } = this;
    const inverse = field.invert(divisor.at(-1)!);
    const remainder = [...dividend];
    const quotient: Dense = [];
    for (let shift = dividend.length - divisor.length; shift >= 0; shift--) {
      this.budget.spend(2 * divisor.length);
      const factor = field.multiply(remainder[shift + divisor.length - 1], inverse);
      quotient.push(factor);
      divisor.forEach((coefficient, index) => {
        remainder[shift + index] = field.subtract(
          remainder[shift + index],
          field.multiply(factor, coefficient),
        );
      });
    }
    return { quotient: quotient.reverse(), remainder: trimmed(remainder) };
  }
}

function trimmed(coefficients: bigint[]): Dense {
  return coefficients.slice(0, coefficients.findLastIndex((coefficient) => coefficient !== 0n) + 1);
}
