import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, coefficientOf, isZero, partOf } from "../../../algebra/polynomial.js";
import type { Variable } from "../../../language/overture/variables.js";
import { eliminate } from "../elimination.js";
import type { Symbols } from "../symbols.js";

/** A value that was seen, and solved for nothing. */
export interface Observation {
  readonly variable: Variable;
  readonly value: Polynomial;
}

/** The unknown symbols that may be solved for, the lowest rank first. */
export type Ranking = (symbol: Indeterminate) => number | undefined;

/**
 * What follows from seeing some values. Seeing v = c·u + g rewrites u as (v − g)/c, so that all else comes to be in
 * terms of what was seen. Errors count to first order: a product of two is dropped.
 */
export class Knowledge {
  private readonly seen: Observation[] = [];
  private readonly solved = new Map<Indeterminate, Polynomial>();

  constructor(
    private readonly symbols: Symbols,
    private readonly rankOf: Ranking,
    private readonly errors: ReadonlyMap<Indeterminate, unknown> = new Map(),
  ) {}

  get observations(): Observation[] {
    return this.seen.map(({ variable, value }) => ({ variable, value: this.normal(value) }));
  }

  readonly trim = (polynomial: Polynomial): Polynomial =>
    this.symbols.reduced(this.errors.size === 0 ? polynomial : this.upToDegree(polynomial, 1));

  normal(polynomial: Polynomial): Polynomial {
    for (let current = polynomial; ;) {
      const next = this.symbols.substitute(current, (symbol) => this.solved.get(symbol), this.trim);
      if (next === current) return current;
      current = next;
    }
  }

  learn(variable: Variable, seen: Polynomial): void {
    const { symbols } = this;
    const { ring } = symbols;
    const value = this.normal(seen);
    const plain = this.upToDegree(value, 0);
    const [pad] = symbols
      .padsOf(plain)
      .filter((symbol) => this.rankOf(symbol) !== undefined)
      .sort((first, second) => this.rankOf(first)! - this.rankOf(second)! || second - first);
    if (pad === undefined) {
      this.seen.push({ variable, value });
      return;
    }
    const solution = ring.solveFor(ring.subtract(plain, ring.variable(variable)), pad);
    const shift = symbols.substitute(ring.subtract(value, plain), (each) =>
      each === pad ? solution : undefined,
    );
    const factor = ring.field.invert(coefficientOf(plain, ring.monomials.of(pad)));
    this.solved.set(pad, ring.subtract(solution, ring.scale(shift, factor)));
  }

  /** Polynomials without an unknown symbol that are always 0. */
  relations(isUnknown: (symbol: Indeterminate) => boolean): Polynomial[] {
    const { ring } = this.symbols;
    const rows = this.observations.map(({ variable, value }) =>
      ring.subtract(ring.variable(variable), value),
    );
    return eliminate(this.symbols, rows, isUnknown).free.filter((row) => !isZero(row));
  }

  private upToDegree(polynomial: Polynomial, most: number): Polynomial {
    const { monomials } = this.symbols.ring;
    const { count } = this.symbols.protocol.variables;
    if (this.errors.size === 0) return polynomial;
    return partOf(polynomial, (monomial) => {
      let degree = 0;
      for (let rest = monomial; monomials.top(rest) >= count; rest = monomials.rest(rest))
        if (this.errors.has(monomials.top(rest))) degree += monomials.exponent(rest);
      return degree <= most;
    });
  }
}
