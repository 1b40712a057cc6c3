import type { Indeterminate, Monomial } from "./monomials.js";
import type { Polynomial, PolynomialRing } from "./polynomial.js";

interface Pivot {
  readonly unknown: Indeterminate;
  /** How many came before it. Its value has only later ones. */
  readonly age: number;
  value: Polynomial;
  /** The pivots that were substituted to get its value. */
  readonly grounds: Set<Indeterminate>;
  /** The rank at which its value last had no pivot in it. */
  reducedAt: number;
}

/**
 * Sparse Gaussian elimination: equations c·x + g = 0, each solved for its x, where g is any polynomial without x.
 * Earlier solutions are rewritten only when a product needs them, so a long chain of equations takes linear time.
 * Call it inside `budget.attempt`.
 */
export class Elimination {
  private readonly pivots = new Map<Indeterminate, Pivot>();

  constructor(private readonly ring: PolynomialRing) {}

  get rank(): number {
    return this.pivots.size;
  }

  /** The solved unknowns, in order. Each value has only free unknowns, and those that come later. */
  get solutions(): [Indeterminate, Polynomial][] {
    return [...this.pivots.values()].map(({ unknown, value }) => [unknown, value]);
  }

  /** Without the unknown itself, though not always without others that are solved. */
  solutionFor(unknown: Indeterminate): Polynomial | undefined {
    return this.pivots.get(unknown)?.value;
  }

  /** Takes a reduced polynomial to be 0. `unknown` is one of `ring.solvableIn` it; `grounds` are what reduced it. */
  solve(reduced: Polynomial, unknown: Indeterminate, grounds = new Set<Indeterminate>()): void {
    const [age, value] = [this.rank, this.ring.solveFor(reduced, unknown)];
    this.pivots.set(unknown, { unknown, age, value, grounds, reducedAt: age + 1 });
  }

  /** The same function wherever the equations hold, without a solved unknown. Adds those that it used to `grounds`. */
  reduce(polynomial: Polynomial, grounds?: Set<Indeterminate>): Polynomial {
    const { pivots, rank } = this;
    if (rank === 0) return polynomial;
    const rest = this.withoutLinearPivots(polynomial, grounds);
    const stale = this.reachedFrom(rest, false, (pivot) => pivot.reducedAt < rank);
    for (const pivot of stale.reverse()) {
      pivot.value = this.substitute(pivot.value, pivot.grounds);
      pivot.reducedAt = pivots.size;
    }
    return this.substitute(rest, grounds);
  }

  /** These solved unknowns, and all on whose equations their values rest. */
  behind(grounds: Iterable<Indeterminate>): Set<Indeterminate> {
    const found = new Set(grounds);
    for (const unknown of found) {
      const earlier = this.pivots.get(unknown)!.grounds;
      this.ring.budget.spend(1 + earlier.size);
      for (const other of earlier) found.add(other);
    }
    return found;
  }

  /** The value of each solved unknown, from those of the free ones. */
  valuesAt(valueOfFree: (unknown: Indeterminate) => bigint): Map<Indeterminate, bigint> {
    const values = new Map<Indeterminate, bigint>();
    for (const [unknown, value] of this.solutions.reverse())
      values.set(
        unknown,
        this.ring.evaluate(value, (other) => values.get(other) ?? valueOfFree(other)),
      );
    return values;
  }

  private substitute(polynomial: Polynomial, grounds: Set<Indeterminate> | undefined): Polynomial {
    return this.ring.substitute(polynomial, (unknown) => {
      const value = this.solutionFor(unknown);
      if (value) grounds?.add(unknown);
      return value;
    });
  }

  /** The pivots that pass, in it and in their values, oldest first. */
  private reachedFrom(
    polynomial: Polynomial,
    linearOnly: boolean,
    passes?: (pivot: Pivot) => boolean,
  ): Pivot[] {
    const { monomials, budget } = this.ring;
    const reached = new Set<Pivot>();
    const visit = (terms: readonly Monomial[]): void => {
      budget.spend(terms.length);
      for (const monomial of terms) {
        if (linearOnly && !monomials.isLinear(monomial)) continue;
        for (let rest = monomial; monomials.top(rest) >= 0; rest = monomials.rest(rest)) {
          const pivot = this.pivots.get(monomials.top(rest));
          if (pivot && (!passes || passes(pivot))) reached.add(pivot);
        }
      }
    };
    visit(polynomial.monomials);
    for (const { value } of reached) visit(value.monomials);
    return [...reached].sort((first, second) => first.age - second.age);
  }

  /** Forward substitution: each pivot is replaced once, after all that may bring it in. */
  private withoutLinearPivots(polynomial: Polynomial, grounds: Set<Indeterminate> | undefined): Polynomial {
    const { ring } = this;
    const { field } = ring;
    const reached = this.reachedFrom(polynomial, true);
    if (reached.length === 0) return polynomial;
    const weights = new Map<Monomial, bigint>();
    function add({ monomials, coefficients }: Polynomial, factor: bigint): void {
      ring.budget.spend(3 * monomials.length);
      monomials.forEach((monomial, index) => {
        const weight = factor === 1n ? coefficients[index] : field.multiply(coefficients[index], factor);
        weights.set(monomial, field.add(weights.get(monomial) ?? 0n, weight));
      });
    }
    add(polynomial, 1n);
    for (const { unknown, value } of reached) {
      const monomial = ring.monomials.of(unknown);
      const weight = weights.get(monomial);
      if (!weight) continue;
      weights.delete(monomial);
      grounds?.add(unknown);
      add(value, weight);
    }
    return ring.collect([...weights.keys()], [...weights.values()]);
  }
}
