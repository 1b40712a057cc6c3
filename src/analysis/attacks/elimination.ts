import type { Indeterminate, Monomial } from "../../algebra/monomials.js";
import { type Polynomial, coefficientOf, isZero } from "../../algebra/polynomial.js";
import type { Symbols } from "./symbols.js";

/**
 * Linear combinations of the rows in which no unwanted symbol is left, and how many rows stay independent in their
 * unwanted monomials.
 */
export function eliminate(
  symbols: Symbols,
  rows: readonly Polynomial[],
  isUnwanted: (symbol: Indeterminate) => boolean,
): { free: Polynomial[]; rank: number } {
  const { ring } = symbols;
  const pivots: [Monomial, Polynomial][] = [];
  const free: Polynomial[] = [];
  for (let row of rows) {
    symbols.budget.spend(pivots.length);
    for (const [monomial, pivot] of pivots)
      row = ring.subtract(row, ring.scale(pivot, coefficientOf(row, monomial)));
    const lead = row.monomials.findLast((monomial) => symbols.mentions(ring.term(monomial, 1n), isUnwanted));
    if (lead !== undefined) pivots.push([lead, ring.scale(row, ring.field.invert(coefficientOf(row, lead)))]);
    else if (!isZero(row)) free.push(row);
  }
  return { free, rank: pivots.length };
}
