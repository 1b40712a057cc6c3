import { type Monomial, type Monomials, unit } from "../../../algebra/monomials.js";
import { type Polynomial, type PolynomialRing, isZero, zero } from "../../../algebra/polynomial.js";

/** In lexicographic order. */
function isAbove(monomials: Monomials, first: Monomial, second: Monomial): boolean {
  for (; first !== unit; [first, second] = [monomials.rest(first), monomials.rest(second)]) {
    const order =
      monomials.top(first) - monomials.top(second) || monomials.exponent(first) - monomials.exponent(second);
    if (order !== 0) return order > 0;
  }
  return false;
}

function leadOf(ring: PolynomialRing, { monomials, coefficients }: Polynomial): [Monomial, bigint] {
  const lead = monomials.reduce(
    (best, monomial, index) => (isAbove(ring.monomials, monomial, monomials[best]) ? index : best),
    0,
  );
  return [monomials[lead], coefficients[lead]];
}

/** Undefined if long division leaves a remainder. The divisor is not 0. */
export function quotientOf(
  ring: PolynomialRing,
  dividend: Polynomial,
  divisor: Polynomial,
): Polynomial | undefined {
  const [lead, coefficient] = leadOf(ring, divisor);
  const inverse = ring.field.invert(coefficient);
  let quotient = zero;
  for (let rest = dividend; !isZero(rest);) {
    const [top, size] = leadOf(ring, rest);
    const monomial = ring.monomials.divide(top, lead);
    if (monomial === undefined) return undefined;
    const part = ring.term(monomial, ring.field.multiply(size, inverse));
    quotient = ring.add(quotient, part);
    rest = ring.subtract(rest, ring.multiply(part, divisor));
  }
  return quotient;
}
