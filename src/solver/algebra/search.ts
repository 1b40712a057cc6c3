import { type Polynomial, type PolynomialRing, isZero, zero } from "../../algebra/polynomial.js";
import {
  type Condition,
  type Open,
  all,
  atom,
  holds,
  indeterminatesIn,
  isAtom,
  isEquation,
  junction,
  rewrite,
} from "./conditions.js";
import type { Indeterminate } from "../../algebra/monomials.js";
import { Reduction } from "./reduction.js";
import { rootsOf } from "../../algebra/roots.js";

/** The indeterminates that it leaves out have their preferred values. */
export type Solution = Map<Indeterminate, bigint>;

/** `impossible` is a proof that there is no solution; undefined is no answer. */
export type Finding = Solution | "impossible" | undefined;

interface Solved {
  readonly indeterminate: Indeterminate;
  readonly value: Polynomial;
}

const deepestCase = 500;
const stepsForProduct = 2000;

/** In a field up to this size, a split on an indeterminate tries all its values. In a larger one it only guesses. */
const largestExhausted = 4096n;
const guesses = 24n;

/** Looks for values that meet a condition, by elimination and case splits. */
export class Search {
  constructor(
    private readonly ring: PolynomialRing,
    private readonly preferred: (indeterminate: Indeterminate) => bigint,
  ) {}

  solve(start: Condition, depth = 0): Finding {
    if (depth > deepestCase) return undefined;
    const solved: Solved[] = [];
    const condition = this.simplify(start, solved);
    if (condition === false) return "impossible";
    const finding = condition === true ? new Map() : this.split(conjunctsOf(condition), depth + 1);
    if (finding instanceof Map)
      for (const { indeterminate, value } of solved.reverse())
        finding.set(indeterminate, this.valueIn(finding, value));
    return finding;
  }

  private valueIn(solution: Solution, polynomial: Polynomial): bigint {
    return this.ring.evaluate(polynomial, (other) => solution.get(other) ?? this.preferred(other));
  }

  private simplify(start: Condition, solved: Solved[]): Condition {
    let condition = start;
    while (typeof condition !== "boolean") {
      const conjuncts = conjunctsOf(condition);
      const simpler = this.eliminate(conjuncts, solved) ?? this.reduce(conjuncts);
      if (simpler === undefined) break;
      condition = simpler;
    }
    return condition;
  }

  /** Solves the equations c·x + g = 0, and substitutes. Undefined if there are none. */
  private eliminate(conjuncts: readonly Open[], solved: Solved[]): Condition | undefined {
    const { ring } = this;
    const values = new Map<Indeterminate, Polynomial>();
    const valueOf = (indeterminate: Indeterminate): Polynomial | undefined => values.get(indeterminate);
    const substitute = (polynomial: Polynomial): Polynomial => ring.substitute(polynomial, valueOf);
    const others = conjuncts.filter((conjunct) => {
      if (!isEquation(conjunct)) return true;
      let { polynomial } = conjunct;
      for (let before; values.size > 0 && before !== polynomial;)
        polynomial = substitute((before = polynomial));
      ring.budget.spend(polynomial.monomials.length);
      const indeterminate = ring.solvableIn(polynomial).at(-1);
      if (indeterminate !== undefined) values.set(indeterminate, ring.solveFor(polynomial, indeterminate));
      return indeterminate === undefined;
    });
    if (values.size === 0) return undefined;
    // A value mentions only indeterminates solved after it.
    for (const [indeterminate, partial] of [...values].reverse()) {
      const value = substitute(partial);
      values.set(indeterminate, value);
      solved.push({ indeterminate, value });
    }
    return junction("all", others, (conjunct) => rewrite(ring, conjunct, substitute));
  }

  /** Rewrites each equation by those before it, and all else by all of them. Undefined if nothing changes. */
  private reduce(conjuncts: readonly Open[]): Condition | undefined {
    const { ring } = this;
    const equations = conjuncts.filter(isEquation);
    if (equations.length === 0 || conjuncts.length === 1) return undefined;
    equations.sort((first, second) => first.polynomial.monomials.length - second.polynomial.monomials.length);
    const reduction = new Reduction(ring);
    let changed = false;
    const reduce = (polynomial: Polynomial): Polynomial => {
      const remainder = reduction.reduce(polynomial);
      changed ||= remainder !== polynomial;
      return remainder;
    };
    const ordered = [...equations, ...conjuncts.filter((conjunct) => !isEquation(conjunct))];
    const reduced = junction("all", ordered, (conjunct) => {
      const result = rewrite(ring, conjunct, reduce);
      if (isEquation(conjunct) && isEquation(result)) reduction.addEquation(result.polynomial);
      return result;
    });
    if (changed) return reduced;
    // In a field, a product of values that are not 0 is not 0.
    const factors = conjuncts.flatMap((conjunct) => (conjunct.kind === "nonzero" ? conjunct.polynomial : []));
    if (factors.length < 2) return undefined;
    const product = ring.budget.attempt(
      () => factors.reduce((whole, factor) => reduction.reduce(ring.multiply(whole, factor))),
      stepsForProduct,
    );
    return product && isZero(product) ? false : undefined;
  }

  /** Splits on a conjunct that the preferred values do not meet, so that irrelevant ones are never split. */
  private split(conjuncts: readonly Open[], depth: number): Finding {
    const { ring } = this;
    const unmet = conjuncts.filter((conjunct) => !holds(ring, conjunct, this.preferred));
    if (unmet.length === 0) return new Map();
    let candidates = unmet.filter((conjunct) => conjunct.kind !== "nonzero");
    if (candidates.length === 0) {
      const involved = new Set(indeterminatesIn(ring, unmet[0]));
      candidates = conjuncts.filter(
        (conjunct) =>
          conjunct.kind !== "nonzero" &&
          indeterminatesIn(ring, conjunct).some((other) => involved.has(other)),
      );
      if (candidates.length === 0) return this.splitOnValues(conjuncts, [...involved][0], depth);
    }
    const breadths = candidates.map((one) =>
      isAtom(one) ? ring.indeterminatesOf(one.polynomial).size : 1.5,
    );
    const chosen =
      candidates[breadths.indexOf(breadths.reduce((least, breadth) => Math.min(least, breadth)))];
    const others = conjuncts.filter((conjunct) => conjunct !== chosen);
    if (isAtom(chosen)) return this.splitOnEquation(chosen.polynomial, others, depth);
    return firstOf(chosen.parts, (part) => this.solve(all([part, ...others]), depth));
  }

  private splitOnEquation(polynomial: Polynomial, others: readonly Open[], depth: number): Finding {
    const { ring } = this;
    const indeterminates = [...ring.indeterminatesOf(polynomial)];
    if (indeterminates.length === 1) {
      const roots = rootsOf(ring, polynomial);
      // Starting from a root that depends on the preferred value gives simulation varied samples.
      const start = roots.length === 0 ? 0 : Number(this.preferred(indeterminates[0]) % BigInt(roots.length));
      const rotated = [...roots.slice(start), ...roots.slice(0, start)];
      return firstOf(rotated, (root) => this.solveAt(others, indeterminates[0], root, depth));
    }
    const linear =
      ring.field.order > 3n ? indeterminates.find((x) => this.degreeIn(polynomial, x) === 1) : undefined;
    if (linear !== undefined) return this.splitOnFactor(polynomial, linear, others, depth);
    return this.splitOnValues([{ kind: "zero", polynomial }, ...others], indeterminates[0], depth);
  }

  /** For a·x + b = 0: either a ≠ 0 and x = −b/a, or a = b = 0. */
  private splitOnFactor(
    polynomial: Polynomial,
    x: Indeterminate,
    others: readonly Open[],
    depth: number,
  ): Finding {
    const { ring } = this;
    const powers = this.byPowers(polynomial, x);
    const [factor, rest] = [powers.get(1)!, powers.get(0) ?? zero];
    const numerator = ring.negate(rest);
    const divide = (): Finding => {
      const cleared = (other: Polynomial): Polynomial => this.atFraction(other, x, numerator, factor);
      const remaining = junction("all", others, (other) => rewrite(ring, other, cleared));
      const finding = this.solve(all([atom(ring, "nonzero", factor), remaining]), depth);
      if (!(finding instanceof Map)) return finding;
      const inverse = ring.field.invert(this.valueIn(finding, factor));
      return finding.set(x, ring.field.multiply(this.valueIn(finding, numerator), inverse));
    };
    const vanish = (): Finding =>
      this.solve(all([atom(ring, "zero", factor), atom(ring, "zero", rest), ...others]), depth);
    return firstOf([divide, vanish], (branch) => branch());
  }

  /** The polynomial at x = numerator/denominator, times the power of the denominator that clears fractions. */
  private atFraction(
    polynomial: Polynomial,
    x: Indeterminate,
    numerator: Polynomial,
    denominator: Polynomial,
  ): Polynomial {
    const { ring } = this;
    const degree = this.degreeIn(polynomial, x);
    if (degree === 0) return polynomial;
    const summands = [...this.byPowers(polynomial, x)].map(([exponent, coefficient]) =>
      ring.multiply(
        coefficient,
        ring.multiply(ring.power(numerator, exponent), ring.power(denominator, degree - exponent)),
      ),
    );
    return ring.sum(summands);
  }

  private degreeIn(polynomial: Polynomial, x: Indeterminate): number {
    const { monomials, budget } = this.ring;
    budget.spend(polynomial.monomials.length);
    return polynomial.monomials.reduce(
      (most, monomial) => Math.max(most, monomials.exponentOf(monomial, x)),
      0,
    );
  }

  /** The coefficient of each power of x. */
  private byPowers(polynomial: Polynomial, x: Indeterminate): Map<number, Polynomial> {
    const { ring } = this;
    const groups = new Map<number, Polynomial[]>();
    polynomial.monomials.forEach((monomial, index) => {
      const exponent = ring.monomials.exponentOf(monomial, x);
      if (!groups.has(exponent)) groups.set(exponent, []);
      groups
        .get(exponent)!
        .push(ring.term(ring.monomials.without(monomial, x), polynomial.coefficients[index]));
    });
    return new Map([...groups].map(([exponent, summands]) => [exponent, ring.sum(summands)]));
  }

  private splitOnValues(conjuncts: readonly Open[], x: Indeterminate, depth: number): Finding {
    const { field } = this.ring;
    const count = field.order <= largestExhausted ? field.order : guesses;
    const start = this.preferred(x);
    const finding = firstOf(valuesFrom(start, count), (value) =>
      this.solveAt(conjuncts, x, field.reduce(value), depth),
    );
    return finding === "impossible" && count < field.order ? undefined : finding;
  }

  private solveAt(conjuncts: readonly Open[], x: Indeterminate, value: bigint, depth: number): Finding {
    const { ring } = this;
    const constant = ring.constant(value);
    const substitute = (polynomial: Polynomial): Polynomial =>
      ring.substitute(polynomial, (other) => (other === x ? constant : undefined));
    const finding = this.solve(
      junction("all", conjuncts, (conjunct) => rewrite(ring, conjunct, substitute)),
      depth,
    );
    return finding instanceof Map ? finding.set(x, value) : finding;
  }
}

function conjunctsOf(condition: Open): readonly Open[] {
  return condition.kind === "all" ? condition.parts : [condition];
}

function* valuesFrom(start: bigint, count: bigint): Generator<bigint> {
  for (let step = 0n; step < count; step++) yield start + step;
}

/** A solution of any case; `impossible` only if every case is. */
function firstOf<Case>(cases: Iterable<Case>, solve: (one: Case) => Finding): Finding {
  let result: Finding = "impossible";
  for (const one of cases) {
    const finding = solve(one);
    if (finding instanceof Map) return finding;
    if (finding === undefined) result = undefined;
  }
  return result;
}
