import type { Field } from "../language/overture/field.js";
import type { Budget } from "./budget.js";
import { type Indeterminate, type Monomial, Monomials, unit } from "./monomials.js";
import { Scratch } from "./scratch.js";

/**
 * Monomials in ascending order of index, each with a non-zero coefficient. As x^p = x, two polynomials of one ring are
 * the same function exactly when they are equal.
 */
export interface Polynomial {
  readonly monomials: readonly Monomial[];
  readonly coefficients: readonly bigint[];
}

export const zero: Polynomial = { monomials: [], coefficients: [] };

export const one: Polynomial = { monomials: [unit], coefficients: [1n] };

export function isZero(polynomial: Polynomial): boolean {
  return polynomial.monomials.length === 0;
}

export function isConstant({ monomials }: Polynomial): boolean {
  return monomials.length === 0 || (monomials.length === 1 && monomials[0] === unit);
}

export function constantTermOf({ monomials, coefficients }: Polynomial): bigint {
  return monomials[0] === unit ? coefficients[0] : 0n;
}

export function coefficientOf({ monomials, coefficients }: Polynomial, monomial: Monomial): bigint {
  let low = 0;
  for (let high = monomials.length; low < high;) {
    const middle = (low + high) >> 1;
    if (monomials[middle] < monomial) low = middle + 1;
    else high = middle;
  }
  return monomials[low] === monomial ? coefficients[low] : 0n;
}

/** The part made of the monomials that pass. */
export function partOf(
  polynomial: Polynomial,
  passes: (monomial: Monomial, index: number) => boolean,
): Polynomial {
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (let index = 0; index < polynomial.monomials.length; index++) {
    if (!passes(polynomial.monomials[index], index)) continue;
    monomials.push(polynomial.monomials[index]);
    coefficients.push(polynomial.coefficients[index]);
  }
  return { monomials, coefficients };
}

/** The same text for equal polynomials of one ring, and for no others. */
export function keyOf({ monomials, coefficients }: Polynomial): string {
  let key = "";
  for (let index = 0; index < monomials.length; index++)
    key +=
      coefficients[index] === 1n ? `${monomials[index]},` : `${monomials[index]}*${coefficients[index]},`;
  return key;
}

/** Polynomial functions over a field. Each operation spends about one step a term: call it inside `budget.attempt`. */
export class PolynomialRing {
  readonly monomials: Monomials;
  private readonly minusOne: bigint;
  /** Nothing may throw between the first term and `take`. */
  private readonly scratch = new Scratch();
  /** Protocols divide by the same few constants again and again. */
  private readonly inverses = new Map<bigint, bigint>();

  constructor(
    readonly field: Field,
    readonly budget: Budget,
  ) {
    this.monomials = new Monomials(field.order, budget);
    this.minusOne = field.order - 1n;
  }

  /** Of a value in [0, p). */
  constant(value: bigint): Polynomial {
    return this.term(unit, value);
  }

  /** Of constants. Most are 1 or −1, and then no new number need be made. */
  times(left: bigint, right: bigint): bigint {
    if (left === 1n) return right;
    if (right === 1n) return left;
    if (left === this.minusOne) return right === left ? 1n : this.field.negate(right);
    return right === this.minusOne ? this.field.negate(left) : this.field.multiply(left, right);
  }

  /** Of constants. */
  divide(dividend: bigint, divisor: bigint): bigint {
    if (dividend === divisor) return 1n;
    if (divisor === 1n) return dividend;
    let inverse = this.inverses.get(divisor);
    if (inverse === undefined) this.inverses.set(divisor, (inverse = this.field.invert(divisor)));
    return this.times(dividend, inverse);
  }

  /** Whether one is a constant multiple of the other. Neither may be 0. */
  areProportional(left: Polynomial, right: Polynomial): boolean {
    const { field } = this;
    const size = left.monomials.length;
    if (size !== right.monomials.length) return false;
    this.budget.spend(size);
    const [leftFirst, rightFirst] = [left.coefficients[0], right.coefficients[0]];
    for (let index = 0; index < size; index++) {
      if (left.monomials[index] !== right.monomials[index]) return false;
      const isAlike =
        leftFirst === rightFirst
          ? left.coefficients[index] === right.coefficients[index]
          : field.multiply(left.coefficients[index], rightFirst) ===
            field.multiply(right.coefficients[index], leftFirst);
      if (!isAlike) return false;
    }
    return true;
  }

  variable(indeterminate: Indeterminate): Polynomial {
    return { monomials: [this.monomials.of(indeterminate)], coefficients: one.coefficients };
  }

  term(monomial: Monomial, coefficient: bigint): Polynomial {
    if (coefficient === 0n) return zero;
    return { monomials: [monomial], coefficients: coefficient === 1n ? one.coefficients : [coefficient] };
  }

  add(left: Polynomial, right: Polynomial): Polynomial {
    if (isZero(left)) return right;
    if (isZero(right)) return left;
    const { field } = this;
    const leftCount = left.monomials.length;
    const rightCount = right.monomials.length;
    this.budget.spend(leftCount + rightCount);
    const { scratch } = this;
    for (let atLeft = 0, atRight = 0; atLeft < leftCount || atRight < rightCount;) {
      const order =
        atLeft === leftCount
          ? 1
          : atRight === rightCount
            ? -1
            : left.monomials[atLeft] - right.monomials[atRight];
      if (order < 0) scratch.add(left.monomials[atLeft], left.coefficients[atLeft++]);
      else if (order > 0) scratch.add(right.monomials[atRight], right.coefficients[atRight++]);
      else {
        const sum = field.isBinary ? 0n : field.add(left.coefficients[atLeft], right.coefficients[atRight]);
        if (sum !== 0n) scratch.add(left.monomials[atLeft], sum);
        atLeft++;
        atRight++;
      }
    }
    return scratch.take();
  }

  /** Adds in pairs, so a long sum is not quadratic. */
  sum(summands: readonly Polynomial[], start = 0, end = summands.length): Polynomial {
    if (end - start <= 1) return start === end ? zero : summands[start];
    const middle = (start + end) >> 1;
    return this.add(this.sum(summands, start, middle), this.sum(summands, middle, end));
  }

  negate(polynomial: Polynomial): Polynomial {
    const { field } = this;
    if (field.isBinary) return polynomial;
    this.budget.spend(polynomial.monomials.length);
    return {
      monomials: polynomial.monomials,
      coefficients: polynomial.coefficients.map((coefficient) => this.times(coefficient, this.minusOne)),
    };
  }

  subtract(left: Polynomial, right: Polynomial): Polynomial {
    return this.add(left, this.negate(right));
  }

  /** By a value in [0, p). */
  scale(polynomial: Polynomial, factor: bigint): Polynomial {
    if (factor === 1n) return polynomial;
    if (factor === 0n) return zero;
    this.budget.spend(polynomial.monomials.length);
    return {
      monomials: polynomial.monomials,
      coefficients: polynomial.coefficients.map((coefficient) => this.times(coefficient, factor)),
    };
  }

  /** Scaled so that its last coefficient is 1: the same for polynomials that differ by a constant factor. */
  monic(polynomial: Polynomial): Polynomial {
    return isZero(polynomial)
      ? zero
      : this.scale(polynomial, this.divide(1n, polynomial.coefficients.at(-1)!));
  }

  multiply(left: Polynomial, right: Polynomial): Polynomial {
    if (isConstant(left)) return this.scale(right, constantTermOf(left));
    if (isConstant(right)) return this.scale(left, constantTermOf(right));
    this.budget.spend(4 * left.monomials.length * right.monomials.length);
    if (left.monomials.length === 1 && right.monomials.length === 1) {
      const monomial = this.monomials.multiply(left.monomials[0], right.monomials[0]);
      return this.term(monomial, this.times(left.coefficients[0], right.coefficients[0]));
    }
    const monomials = new Array<Monomial>(left.monomials.length * right.monomials.length);
    const coefficients = new Array<bigint>(monomials.length);
    for (let atLeft = 0, at = 0; atLeft < left.monomials.length; atLeft++) {
      const factor = left.coefficients[atLeft];
      for (let atRight = 0; atRight < right.monomials.length; atRight++) {
        const other = right.coefficients[atRight];
        monomials[at] = this.monomials.multiply(left.monomials[atLeft], right.monomials[atRight]);
        coefficients[at++] = this.times(factor, other);
      }
    }
    return this.collect(monomials, coefficients);
  }

  power(base: Polynomial, exponent: number): Polynomial {
    if (exponent <= 1) return exponent === 0 ? one : base;
    const half = this.power(base, Math.floor(exponent / 2));
    const square = this.multiply(half, half);
    return exponent % 2 === 1 ? this.multiply(square, base) : square;
  }

  /** The sum of terms in any order, with repeats and zeros. */
  collect(unsorted: readonly Monomial[], values: readonly bigint[]): Polynomial {
    const { scratch } = this;
    const order = ascendingIndices(unsorted);
    for (let at = 0; at < order.length;) {
      const monomial = unsorted[order[at]];
      let sum = values[order[at++]];
      while (at < order.length && unsorted[order[at]] === monomial)
        sum = this.field.add(sum, values[order[at++]]);
      if (sum !== 0n) scratch.add(monomial, sum);
    }
    return scratch.take();
  }

  /** Replaces indeterminates, all at once. Gives the same object if it has none to replace. */
  substitute(
    polynomial: Polynomial,
    replacement: (indeterminate: Indeterminate) => Polynomial | undefined,
  ): Polynomial {
    const { monomials } = this;
    const changed: Polynomial[] = [];
    this.budget.spend(polynomial.monomials.length);
    const unchanged = partOf(polynomial, (monomial, index) => {
      if (monomials.isLinear(monomial)) {
        const value = replacement(monomials.top(monomial));
        if (value) changed.push(this.scale(value, polynomial.coefficients[index]));
        return !value;
      }
      let kept = monomial;
      let product: Polynomial | undefined;
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
        const value = replacement(monomials.top(rest));
        if (value === undefined) continue;
        kept = monomials.without(kept, monomials.top(rest));
        product = this.multiply(product ?? one, this.power(value, monomials.exponent(rest)));
      }
      if (product) changed.push(this.multiply(this.term(kept, polynomial.coefficients[index]), product));
      return !product;
    });
    return changed.length === 0 ? polynomial : this.add(unchanged, this.sum(changed));
  }

  evaluate(polynomial: Polynomial, valueOf: (indeterminate: Indeterminate) => bigint): bigint {
    const { field, monomials } = this;
    this.budget.spend(polynomial.monomials.length);
    let sum = 0n;
    for (let index = 0; index < polynomial.monomials.length; index++) {
      let product = polynomial.coefficients[index];
      for (
        let rest = polynomial.monomials[index];
        rest !== unit && product !== 0n;
        rest = monomials.rest(rest)
      ) {
        const value = valueOf(monomials.top(rest));
        const exponent = monomials.exponent(rest);
        product = this.times(product, exponent === 1 ? value : field.power(value, BigInt(exponent)));
      }
      sum = field.add(sum, product);
    }
    return sum;
  }

  /** Each once. */
  indeterminatesOf(polynomial: Polynomial): Set<Indeterminate> {
    const { monomials } = this;
    const found = new Set<Indeterminate>();
    for (const monomial of polynomial.monomials)
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) found.add(monomials.top(rest));
    return found;
  }

  /** The indeterminates x for which it is c·x + g, with c a constant and no x in g. */
  solvableIn(polynomial: Polynomial): Indeterminate[] {
    const { monomials } = this;
    const linear = polynomial.monomials.filter((monomial) => monomials.isLinear(monomial));
    const candidates = linear.map((monomial) => monomials.top(monomial));
    if (linear.length === polynomial.monomials.length) return candidates;
    const inProducts = this.indeterminatesOf(partOf(polynomial, (monomial) => !monomials.isLinear(monomial)));
    return candidates.filter((indeterminate) => !inProducts.has(indeterminate));
  }

  /** It is `factor`·x + `rest`, with x in neither. Undefined if it has a higher power of x. */
  split(polynomial: Polynomial, x: Indeterminate): { factor: Polynomial; rest: Polynomial } | undefined {
    const { monomials } = this;
    this.budget.spend(polynomial.monomials.length);
    if (polynomial.monomials.some((monomial) => monomials.exponentOf(monomial, x) > 1)) return undefined;
    const having = partOf(polynomial, (monomial) => monomials.exponentOf(monomial, x) === 1);
    const factors = having.monomials.map((monomial) => monomials.without(monomial, x));
    const rest = partOf(polynomial, (monomial) => monomials.exponentOf(monomial, x) === 0);
    return { factor: this.collect(factors, having.coefficients), rest };
  }

  /** It is the sum of these, each times its key: a monomial in the chosen indeterminates, which they do not have. */
  coefficientsOver(
    polynomial: Polynomial,
    isChosen: (indeterminate: Indeterminate) => boolean,
  ): Map<Monomial, Polynomial> {
    const { monomials } = this;
    this.budget.spend(2 * polynomial.monomials.length);
    const parts = new Map<Monomial, { monomials: Monomial[]; coefficients: bigint[] }>();
    polynomial.monomials.forEach((monomial, index) => {
      let others = monomial;
      for (const indeterminate of monomials.indeterminatesOf(monomial))
        if (isChosen(indeterminate)) others = monomials.without(others, indeterminate);
      const chosen = monomials.divide(monomial, others)!;
      if (!parts.has(chosen)) parts.set(chosen, { monomials: [], coefficients: [] });
      parts.get(chosen)!.monomials.push(others);
      parts.get(chosen)!.coefficients.push(polynomial.coefficients[index]);
    });
    return new Map([...parts].map(([key, part]) => [key, this.collect(part.monomials, part.coefficients)]));
  }

  /** The value, free of it, that one of `solvableIn(polynomial)` has wherever the polynomial is 0. */
  solveFor(polynomial: Polynomial, indeterminate: Indeterminate): Polynomial {
    const monomial = this.monomials.of(indeterminate);
    const rest = partOf(polynomial, (other) => other !== monomial);
    return this.scale(rest, this.field.negate(this.divide(1n, coefficientOf(polynomial, monomial))));
  }
}

function ascendingIndices(keys: readonly number[]): number[] {
  const order = keys.map((_, index) => index);
  if (keys.length > 24) return order.sort((first, second) => keys[first] - keys[second]);
  // Most products are tiny, and the built-in sort is slow to start.
  for (let index = 1; index < keys.length; index++) {
    let place = index;
    for (; place > 0 && keys[order[place - 1]] > keys[index]; place--) order[place] = order[place - 1];
    order[place] = index;
  }
  return order;
}
