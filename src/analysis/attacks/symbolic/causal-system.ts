import type { Indeterminate, Monomial } from "../../../algebra/monomials.js";
import { type Polynomial, isZero, one, zero } from "../../../algebra/polynomial.js";
import { quotientOf, withInversesCancelled } from "../division.js";
import type { Symbols } from "../symbols.js";

/** Σ coefficient·unknown = 0, by unknown. The one at `constant` is 1. */
export type Row = ReadonlyMap<number, Polynomial>;

export const constant = -1;

/**
 * Linear equations whose unknowns are polynomials, each in the symbols that are known before its own deadline. A larger
 * unknown has no earlier deadline. So a row's largest unknown can answer for all that comes before that deadline; and
 * since none can answer for a later symbol, each coefficient of those must be 0 by itself.
 */
export class CausalSystem {
  private pivots = new Map<number, Row>();

  constructor(
    private readonly symbols: Symbols,
    private readonly isKnownFor: (symbol: Indeterminate, unknown: number) => boolean,
  ) {}

  /** False, and nothing changes, if it contradicts the rows so far. */
  add(first: Row): boolean {
    const pivots = new Map(this.pivots);
    for (const pending = [first]; pending.length > 0;) {
      const row = pending.pop()!;
      if (row.size === 0) continue;
      const largest = Math.max(...row.keys());
      if (largest === constant) return false;
      for (const piece of this.split(row, largest)) {
        if (!piece.has(largest)) pending.push(piece);
        else if (pivots.has(largest)) pending.push(this.cancel(piece, pivots.get(largest)!, largest));
        else pivots.set(largest, piece);
      }
    }
    this.pivots = pivots;
    return true;
  }

  /** With 0 for each unknown that is free. Only those below `end`. */
  solve(end: number): Map<number, Polynomial> {
    const { symbols } = this;
    const { ring } = symbols;
    const values = new Map([[constant, one]]);
    for (const [unknown, row] of [...this.pivots].sort(([first], [second]) => first - second)) {
      if (unknown >= end) break;
      const others = [...row].map(([other, coefficient]) =>
        ring.multiply(coefficient, values.get(other) ?? zero),
      );
      const [rest, factor] = [ring.negate(ring.sum(others)), row.get(unknown)!];
      const exact = quotientOf(ring, rest, factor);
      const value = withInversesCancelled(
        symbols,
        exact ?? ring.multiply(rest, symbols.apply("inverse", factor)),
      );
      if (!isZero(value)) values.set(unknown, symbols.reduced(value));
    }
    values.delete(constant);
    return values;
  }

  private split(row: Row, unknown: number): Row[] {
    const { symbols } = this;
    const isLate = (symbol: Indeterminate): boolean =>
      symbols.opaque.has(symbol)
        ? symbols.mentions(symbols.ring.variable(symbol), isLate)
        : !this.isKnownFor(symbol, unknown);
    const pieces = new Map<Monomial, Map<number, Polynomial>>();
    for (const [each, coefficient] of row)
      for (const [late, part] of symbols.ring.coefficientsOver(coefficient, isLate))
        pieces.set(late, (pieces.get(late) ?? new Map<number, Polynomial>()).set(each, part));
    // A simple pivot keeps the solution free of inverses.
    const weightOf = (piece: Row): number => piece.get(unknown)?.monomials.length ?? 0;
    return [...pieces.values()].sort((first, second) => weightOf(first) - weightOf(second));
  }

  private cancel(row: Row, pivot: Row, unknown: number): Row {
    const { ring, reduced } = this.symbols;
    const quotient = quotientOf(ring, row.get(unknown)!, pivot.get(unknown)!);
    const [scale, factor] = quotient ? [one, quotient] : [pivot.get(unknown)!, row.get(unknown)!];
    const result = new Map<number, Polynomial>();
    for (const each of new Set([...row.keys(), ...pivot.keys()])) {
      const [kept, taken] = [row.get(each) ?? zero, pivot.get(each) ?? zero];
      const coefficient = reduced(ring.subtract(ring.multiply(scale, kept), ring.multiply(factor, taken)));
      if (each !== unknown && !isZero(coefficient)) result.set(each, coefficient);
    }
    return result;
  }
}
