import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, coefficientOf, partOf } from "../../../algebra/polynomial.js";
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
    return this.symbols.rewritten(polynomial, this.solved, this.trim);
  }

  learn(variable: Variable, seen: Polynomial): void {
    const value = this.normal(seen);
    if (!this.solve(variable, value, this.rankOf)) this.seen.push({ variable, value });
  }

  /** Makes the variable a symbol in place of a pad of its value, which is normal. False if it has none with a rank. */
  solve(variable: Variable, value: Polynomial, rankOf: Ranking): boolean {
    const { symbols } = this;
    const { ring } = symbols;
    const plain = this.upToDegree(value, 0);
    const [pad] = symbols
      .padsOf(plain)
      .filter((symbol) => rankOf(symbol) !== undefined)
      .sort((first, second) => rankOf(first)! - rankOf(second)! || second - first);
    if (pad === undefined) return false;
    const solution = ring.solveFor(ring.subtract(plain, ring.variable(variable)), pad);
    const shift = symbols.substitute(ring.subtract(value, plain), (each) =>
      each === pad ? solution : undefined,
    );
    const factor = ring.divide(1n, coefficientOf(plain, ring.monomials.of(pad)));
    this.solved.set(pad, ring.subtract(solution, ring.scale(shift, factor)));
    return true;
  }

  /** Also solves v = k·u + g, where k is known and seldom 0. */
  learnByDividing(variable: Variable, seen: Polynomial): void {
    const { symbols } = this;
    const { ring } = symbols;
    const isUnknown = (symbol: Indeterminate): boolean => this.rankOf(symbol) !== undefined;
    const value = this.normal(seen);
    const unknowns = symbols.padsOf(value).some(isUnknown)
      ? []
      : [...ring.indeterminatesOf(value)].filter(isUnknown);
    for (const unknown of unknowns.sort((first, second) => this.rankOf(first)! - this.rankOf(second)!)) {
      const parts = ring.split(value, unknown);
      if (!parts || symbols.mentions(parts.factor, isUnknown) || symbols.symbolsIn(parts.rest).has(unknown))
        continue;
      const rest = ring.subtract(ring.variable(variable), parts.rest);
      this.solved.set(unknown, ring.multiply(rest, symbols.apply("inverse", parts.factor)));
      return;
    }
    this.learn(variable, value);
  }

  /** Polynomials without an unknown symbol that are always 0. */
  relations(isUnknown: (symbol: Indeterminate) => boolean): Polynomial[] {
    const { ring } = this.symbols;
    const rows = this.observations.map(({ variable, value }) =>
      ring.subtract(ring.variable(variable), value),
    );
    const isKnown = (opaque: Indeterminate): boolean =>
      !this.symbols.mentions(ring.variable(opaque), isUnknown);
    const undivided = rows.map(
      (row) =>
        this.symbols.cleared(
          row,
          (opaque) => this.symbols.opaque.get(opaque)!.kind === "inverse" && isKnown(opaque),
        ).result,
    );
    return eliminate(this.symbols, undivided, isUnknown).free;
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
