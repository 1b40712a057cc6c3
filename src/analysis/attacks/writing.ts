// Polynomials as terms that a person would write.
import { termOf } from "../../algebra/expansion.js";
import { type Polynomial, isConstant, isZero, partOf } from "../../algebra/polynomial.js";
import { type Formula, Op, type Term } from "../../language/overture/terms.js";
import type { Symbols } from "./symbols.js";

const small = { denominator: 720n, numerator: 1n << 16n };

/** The least number whose multiples of all its coefficients are small: in a large field, 1/3 is 18 digits long. */
function denominatorOf({ ring: { field } }: Symbols, { coefficients }: Polynomial): bigint {
  const isSmall = (value: bigint): boolean =>
    value < small.numerator || field.order - value < small.numerator;
  if (field.order < small.numerator ** 2n / 4n) return 1n;
  for (let denominator = 1n; denominator <= small.denominator; denominator++)
    if (coefficients.every((coefficient) => isSmall(field.multiply(coefficient, denominator))))
      return denominator;
  return 1n;
}

const isNegative = ({ ring }: Symbols, coefficient: bigint): boolean => 2n * coefficient > ring.field.order;

/** `term + polynomial`, or a subtraction if that has fewer signs. */
export function writeSum(symbols: Symbols, term: Term, polynomial: Polynomial): Term {
  const { terms } = symbols.protocol;
  if (isZero(polynomial)) return term;
  return polynomial.coefficients.every((coefficient) => isNegative(symbols, coefficient))
    ? terms.make(Op.Subtract, term, write(symbols, symbols.ring.negate(polynomial)))
    : terms.make(Op.Add, term, write(symbols, polynomial));
}

/** Its symbols must be variables, or opaque ones made of those. */
export function write(symbols: Symbols, polynomial: Polynomial): Term {
  const { ring, opaque } = symbols;
  const { terms } = symbols.protocol;
  const symbolOf = (symbol: number): Term => {
    if (!opaque.has(symbol)) return terms.variable(symbol);
    const of = write(symbols, opaque.get(symbol)!.of);
    const inverse = terms.make(Op.Inverse, of);
    return opaque.get(symbol)!.kind === "inverse" ? inverse : terms.make(Op.Multiply, of, inverse);
  };
  for (const symbol of ring.indeterminatesOf(polynomial)) {
    const parts = opaque.has(symbol) ? ring.split(polynomial, symbol) : undefined;
    if (parts && parts.factor.monomials.length > 1)
      return writeSum(
        symbols,
        terms.make(Op.Multiply, write(symbols, parts.factor), symbolOf(symbol)),
        parts.rest,
      );
  }
  const denominator = denominatorOf(symbols, polynomial);
  const whole = ring.scale(polynomial, denominator);
  // What is added comes before what is subtracted, and a constant last.
  const summands = whole.monomials.map((monomial, index) => ring.term(monomial, whole.coefficients[index]));
  const rankOf = (summand: Polynomial): number =>
    2 * Number(isNegative(symbols, summand.coefficients[0])) + Number(isConstant(summand));
  const ordered = summands.sort((first, second) => rankOf(first) - rankOf(second));
  const sum = termOf(
    ring,
    terms,
    {
      monomials: ordered.map((each) => each.monomials[0]),
      coefficients: ordered.map((each) => each.coefficients[0]),
    },
    symbolOf,
  );
  return denominator === 1n
    ? sum
    : terms.make(Op.Multiply, sum, terms.make(Op.Inverse, terms.constant(denominator)));
}

/** That the polynomial is 0, with the terms that are subtracted moved to the right. */
export function writeEquation(symbols: Symbols, fractional: Polynomial): Formula {
  const { ring } = symbols;
  const polynomial = ring.scale(fractional, denominatorOf(symbols, fractional));
  const left = partOf(polynomial, (_, index) => !isNegative(symbols, polynomial.coefficients[index]));
  const sides = [left, ring.subtract(left, polynomial)];
  const [first, second] = (isConstant(left) ? sides.reverse() : sides).map((side) => write(symbols, side));
  return symbols.protocol.terms.make(Op.Equal, first, second);
}
