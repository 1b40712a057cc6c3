import { type Monomial, unit } from "../../../algebra/monomials.js";
import { type Polynomial, isZero, partOf } from "../../../algebra/polynomial.js";
import type { Algebra } from "../values/algebra.js";
import type { Atom } from "../values/atoms.js";

interface Divisor {
  readonly leading: Monomial;
  /** It is 0, and the coefficient of `leading` is 1. */
  readonly polynomial: Polynomial;
}

/** An equation is also multiplied by each bit in its leading term, while there are fewer than so many. */
const mostMultiples = 64;

/** In each round: how many names are opened in a value, and in how many equations. */
const opening = { names: [1, 2, 4, 4, 8, 8, 8, 16, 16, 32, 32], equations: 256, steps: 150_000 };

/**
 * Polynomials that are 0 in every run, used to remove one kind of atom from others. Whatever it gives back is the same
 * value, so it cannot make a proof wrong.
 */
export class Equations {
  private divisors: Divisor[] = [];
  /** Names that were solved for, with what is 0 because of their definitions. */
  private readonly deeper: Polynomial[] = [];

  /** `kind` is the flag of the atoms to remove. Unless it `solves`, it only divides. */
  constructor(
    private readonly algebra: Algebra,
    private readonly kind: number,
    private readonly solves = true,
  ) {}

  /** The atoms that were replaced. */
  readonly solved: Atom[] = [];

  add(equation: Polynomial): void {
    const { ring, atoms, functions } = this.algebra;
    for (const waiting = [equation]; waiting.length > 0;) {
      const polynomial = this.divided(this.algebra.current(waiting.shift()!));
      if (!atoms.has(polynomial, this.kind) || this.solve(polynomial)) continue;
      const leading = this.leadingOf(polynomial);
      const factor = ring.monomials
        .indeterminatesOf(leading)
        .find((atom) => !(atoms.flags[atom] & this.kind) && atoms.ranges.get(atom) === "non-zero");
      // Division by what is known not to be 0 leaves a shorter leading term.
      const divided =
        factor !== undefined &&
        functions.multiply(polynomial, functions.applied("inverse", ring.variable(factor)));
      if (divided && this.solve(divided)) continue;
      const lead = polynomial.coefficients[polynomial.monomials.indexOf(leading)];
      this.divisors.push({ leading, polynomial: ring.scale(polynomial, ring.divide(1n, lead)) });
      if (this.divisors.length + waiting.length >= mostMultiples) continue;
      for (const atom of ring.monomials.indeterminatesOf(leading))
        if (!(atoms.flags[atom] & this.kind) && functions.isBit(ring.variable(atom)))
          waiting.push(functions.multiply(polynomial, ring.variable(atom)));
    }
  }

  /** Up to date, and with as few atoms of the kind as division leaves. */
  reduced(polynomial: Polynomial): Polynomial {
    const { algebra } = this;
    for (let isSettled = false; !isSettled;) {
      algebra.ring.budget.spend(this.divisors.length);
      const isCurrent = this.divisors.map(({ polynomial }) => algebra.current(polynomial) === polynomial);
      const outdated = this.divisors.filter((_, index) => !isCurrent[index]);
      this.divisors = this.divisors.filter((_, index) => isCurrent[index]);
      for (const divisor of outdated) this.add(divisor.polynomial);
      isSettled = outdated.length === 0;
    }
    return this.divided(algebra.current(polynomial));
  }

  /**
   * Like `reduced`. While the result `isBad`, it also opens names, in it and in the equations, for a bounded time. By
   * default what is bad is any atom of the kind.
   */
  simplest(polynomial: Polynomial, isBad?: (value: Polynomial) => boolean): Polynomial {
    const { algebra, kind } = this;
    const { atoms, ring } = algebra;
    const remains = isBad ?? ((value: Polynomial): boolean => atoms.has(value, kind));
    const first = this.reduced(polynomial);
    const opened = ring.budget.attempt(() => {
      let value = first;
      for (const most of opening.names) {
        if (!remains(value)) break;
        // Other names are opened too where they multiply such an atom: x·(y·z) and (x·y)·z have different names.
        const part = partOf(value, (monomial) => (atoms.inMonomial(monomial) & kind) !== 0);
        const unfolded = algebra.unfolded(part, undefined, most);
        if (unfolded === part && this.deeper.length === 0) break;
        for (const equation of this.deeper.splice(-opening.equations)) this.add(equation);
        value = this.reduced(ring.add(ring.subtract(value, part), unfolded));
      }
      return value;
    }, opening.steps);
    return opened && !remains(opened) ? opened : algebra.current(first);
  }

  private solve(polynomial: Polynomial): boolean {
    const { ring, atoms } = this.algebra;
    const isUnknown = (atom: Atom): boolean =>
      (atoms.flags[atom] & this.kind) !== 0 &&
      !atoms.applications.has(atom) &&
      !atoms.isInside(atom, polynomial);
    const unknown = this.solves
      ? ring
          .solvableIn(polynomial)
          .sort((a, b) => b - a)
          .find(isUnknown)
      : undefined;
    if (unknown === undefined) return false;
    const value = ring.solveFor(polynomial, unknown);
    const definition = atoms.names.definitionOf(unknown);
    if (definition) this.deeper.push(ring.subtract(definition, value));
    this.algebra.replace(unknown, value);
    this.solved.push(unknown);
    return true;
  }

  /** By degree in the atoms to remove, then by degree, then by the latest atom. Products keep this order. */
  private leadingOf(polynomial: Polynomial): Monomial {
    const { ring, atoms } = this.algebra;
    const { monomials } = ring;
    const rankOf = (monomial: Monomial): number[] => {
      const rank = [0, 0];
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
        const [atom, exponent] = [monomials.top(rest), monomials.exponent(rest)];
        if (atoms.flags[atom] & this.kind) rank[0] += exponent;
        rank[1] += exponent;
        rank.push(atom, exponent);
      }
      return rank;
    };
    const ranks = polynomial.monomials.map(rankOf);
    let best = 0;
    ranks.forEach((rank, index) => {
      const place = rank.findIndex((entry, at) => entry !== ranks[best][at]);
      if (place >= 0 && rank[place] > ranks[best][place]) best = index;
    });
    return polynomial.monomials[best];
  }

  private divided(dividend: Polynomial): Polynomial {
    const { ring, functions } = this.algebra;
    const { monomials } = ring;
    let rest = dividend;
    for (let before: Polynomial | undefined; rest !== before && !isZero(rest);) {
      before = rest;
      for (const { leading, polynomial } of this.divisors) {
        ring.budget.spend(rest.monomials.length);
        const multiples = partOf(rest, (monomial) => monomials.divide(monomial, leading) !== undefined);
        if (isZero(multiples)) continue;
        const quotients = multiples.monomials.map((monomial) => monomials.divide(monomial, leading)!);
        const quotient = ring.collect(quotients, multiples.coefficients);
        rest = ring.subtract(rest, functions.multiply(quotient, polynomial));
      }
    }
    return rest;
  }
}
