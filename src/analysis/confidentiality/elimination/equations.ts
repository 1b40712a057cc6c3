import type { Variable } from "../../../language/overture/variables.js";
import { type Indeterminate, unit } from "../../../algebra/monomials.js";
import { type Polynomial, type PolynomialRing, isConstant, isZero } from "../../../algebra/polynomial.js";
import type { Expanded } from "./expansions.js";

/** Copies expansions into another ring, with names opened and some inputs fixed. */
export class Specialisation {
  private readonly images = new Map<Indeterminate, Polynomial>();

  constructor(
    private readonly expanded: Expanded,
    private readonly ring: PolynomialRing,
    private readonly fixed: (input: Variable) => bigint | undefined,
  ) {}

  of(polynomial: Polynomial): Polynomial {
    const { ring, images } = this;
    const { names } = this.expanded;
    for (const inside of names.within(polynomial, (indeterminate) => images.has(indeterminate))) {
      const value = inside < names.first ? this.fixed(inside) : undefined;
      if (value !== undefined) images.set(inside, ring.constant(value));
      else if (inside < names.first) images.set(inside, ring.variable(inside));
      else images.set(inside, this.substitute(names.definitionOf(inside) ?? ring.budget.giveUp()));
    }
    return this.substitute(polynomial);
  }

  private substitute(polynomial: Polynomial): Polynomial {
    const { ring } = this;
    const { monomials } = this.expanded.ring;
    ring.budget.spend(4 * polynomial.monomials.length);
    return ring.sum(
      polynomial.monomials.map((monomial, index) => {
        let product = ring.constant(polynomial.coefficients[index]);
        for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
          const factor = ring.power(this.images.get(monomials.top(rest))!, monomials.exponent(rest));
          product = ring.multiply(product, factor);
        }
        return product;
      }),
    );
  }
}

export interface Solution {
  /** Whether no value was guessed. Then uniform unknowns solve the equations with probability p^-rank, or never. */
  readonly isExact: boolean;
  readonly rank: number;
  /** Of the unknowns that were solved for or guessed; the others keep their `guess`. Absent on a contradiction. */
  readonly values?: ReadonlyMap<Variable, bigint>;
}

export interface Strategy {
  guess(unknown: Variable): bigint;
  /** Such an unknown is solved for, or guessed, only if the equation has no other. */
  isSpared(unknown: Variable): boolean;
}

/** Makes each polynomial 0, by solving for one unknown after another. Where none stands alone, it guesses one. */
export function solve(
  ring: PolynomialRing,
  polynomials: readonly Polynomial[],
  strategy: Strategy,
): Solution {
  const equations = [...polynomials];
  const occurrences = new Map<Variable, Set<number>>();
  const waiting = new Set(equations.keys());
  const stuck = new Set<number>();
  const solved: [Variable, Polynomial][] = [];
  let [isExact, rank] = [true, 0];

  function note(index: number, polynomial: Polynomial): void {
    for (const unknown of ring.indeterminatesOf(polynomial))
      occurrences.set(unknown, (occurrences.get(unknown) ?? new Set<number>()).add(index));
  }
  function assign(unknown: Variable, value: Polynomial): void {
    solved.push([unknown, value]);
    for (const index of occurrences.get(unknown)!) {
      if (stuck.delete(index)) waiting.add(index);
      if (!waiting.has(index)) continue;
      equations[index] = ring.substitute(equations[index], (other) =>
        other === unknown ? value : undefined,
      );
      note(index, value);
    }
  }
  /** The fewer equations it is in, the less there is to rewrite. */
  function choose(unknowns: Iterable<Variable>): Variable | undefined {
    const cost = (unknown: Variable): number =>
      occurrences.get(unknown)!.size + (strategy.isSpared(unknown) ? equations.length : 0);
    let best: Variable | undefined;
    for (const unknown of unknowns) if (best === undefined || cost(unknown) < cost(best)) best = unknown;
    return best;
  }

  equations.forEach((equation, index) => note(index, equation));
  while (waiting.size > 0 || stuck.size > 0) {
    for (const index of waiting) {
      waiting.delete(index);
      const equation = equations[index];
      if (isZero(equation)) continue;
      if (isConstant(equation)) return { isExact, rank };
      const unknown = choose(ring.solvableIn(equation));
      if (unknown === undefined) stuck.add(index);
      else {
        rank++;
        assign(unknown, ring.solveFor(equation, unknown));
      }
    }
    const [hard] = stuck;
    if (hard === undefined) continue;
    isExact = false;
    const unknown = choose(ring.indeterminatesOf(equations[hard]))!;
    assign(unknown, ring.constant(strategy.guess(unknown)));
  }
  const values = new Map<Variable, bigint>();
  for (const [unknown, value] of solved.reverse())
    values.set(
      unknown,
      ring.evaluate(value, (other) => values.get(other) ?? strategy.guess(other)),
    );
  return { isExact, rank, values };
}
