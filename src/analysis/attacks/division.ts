import { type Monomial, type Monomials, unit } from "../../algebra/monomials.js";
import { type Polynomial, type PolynomialRing, isZero, partOf, zero } from "../../algebra/polynomial.js";
import type { Symbols } from "./symbols.js";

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

/** Long division. The divisor is not 0. */
export function divide(
  ring: PolynomialRing,
  dividend: Polynomial,
  divisor: Polynomial,
): { quotient: Polynomial; remainder: Polynomial } {
  const [lead, coefficient] = leadOf(ring, divisor);
  if (lead === unit) return { quotient: ring.scale(dividend, ring.divide(1n, coefficient)), remainder: zero };
  let [quotient, remainder] = [zero, dividend];
  for (;;) {
    const divisible = partOf(remainder, (monomial) => ring.monomials.divide(monomial, lead) !== undefined);
    if (isZero(divisible)) return { quotient, remainder };
    const [top, size] = leadOf(ring, divisible);
    const part = ring.term(ring.monomials.divide(top, lead)!, ring.divide(size, coefficient));
    quotient = ring.add(quotient, part);
    remainder = ring.subtract(remainder, ring.multiply(part, divisor));
  }
}

/** Undefined unless it divides exactly. */
export function quotientOf(
  ring: PolynomialRing,
  dividend: Polynomial,
  divisor: Polynomial,
): Polynomial | undefined {
  if (isZero(dividend)) return zero;
  if (ring.monomials.divide(leadOf(ring, dividend)[0], leadOf(ring, divisor)[0]) === undefined)
    return undefined;
  const { quotient, remainder } = divide(ring, dividend, divisor);
  return isZero(remainder) ? quotient : undefined;
}

/** Takes x·inverse(x) for 1. That is another function where x is 0, so only a search may do it. */
export function withInversesCancelled(symbols: Symbols, polynomial: Polynomial): Polynomial {
  const { ring, opaque } = symbols;
  let result = polynomial;
  for (const symbol of opaque.size === 0 ? [] : ring.indeterminatesOf(polynomial)) {
    const parts = opaque.get(symbol)?.kind === "inverse" ? ring.split(result, symbol) : undefined;
    if (!parts) continue;
    const { quotient, remainder } = divide(ring, parts.factor, opaque.get(symbol)!.of);
    result = ring.sum([parts.rest, quotient, ring.multiply(remainder, ring.variable(symbol))]);
  }
  return result;
}
