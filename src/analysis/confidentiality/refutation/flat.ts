// Linear algebra on the rows, with each monomial taken as one indeterminate.
import { Elimination } from "../../../algebra/linear.js";
import { type Indeterminate, type Monomial, unit } from "../../../algebra/monomials.js";
import { type Polynomial, PolynomialRing } from "../../../algebra/polynomial.js";
import { Role } from "../question.js";
import type { Rows } from "./rows.js";

/** A ring whose indeterminates are the variables, then the monomials of the rows' ring. */
export class Flat {
  readonly ring: PolynomialRing;
  readonly elimination: Elimination;
  private readonly first: Indeterminate;

  constructor(private readonly rows: Rows) {
    this.ring = new PolynomialRing(rows.ring.field, rows.ring.budget);
    this.elimination = new Elimination(this.ring);
    this.first = rows.question.roles.length;
  }

  of({ monomials, coefficients }: Polynomial): Polynomial {
    return this.ring.collect(
      monomials.map((monomial) => this.ring.monomials.of(this.first + monomial)),
      coefficients,
    );
  }

  restore({ monomials, coefficients }: Polynomial): Polynomial {
    const { ring } = this.rows;
    const atoms = monomials.map((monomial) => this.ring.monomials.top(monomial));
    return ring.collect(
      atoms.map((atom) => (atom < this.first ? ring.monomials.of(atom) : atom - this.first)),
      coefficients,
    );
  }

  /** The oldest of its monomials that pass, as an indeterminate. */
  pivotIn(polynomial: Polynomial, passes: (monomial: Monomial) => boolean): Indeterminate | undefined {
    const atoms = this.ring
      .solvableIn(polynomial)
      .filter((atom) => atom >= this.first && passes(atom - this.first));
    return atoms.length > 0 ? atoms.reduce((oldest, atom) => Math.min(oldest, atom)) : undefined;
  }
}

/**
 * Whether it is certain that no witness exists. Let random values occur only in sums. Then, for fixed secrets and given
 * values, the view is uniform on the solutions of the linear relations that are left once those are eliminated. If what
 * is given cancels every honest secret from these relations, the view has one distribution under all secrets.
 */
export function isAffinelySafe(rows: Rows): boolean {
  const { ring, question, expansions } = rows;
  const symbolsOf = (monomial: Monomial): Indeterminate[] => ring.monomials.indeterminatesOf(monomial);
  const isRandom = (monomial: Monomial): boolean =>
    !symbolsOf(monomial).every((symbol) => rows.isParameter(symbol));
  const isSecret = (monomial: Monomial): boolean =>
    monomial !== unit && symbolsOf(monomial).some((symbol) => question.roles[symbol] !== Role.Given);
  const isAffine = ({ monomials }: Polynomial): boolean =>
    monomials.every(
      (monomial) =>
        (ring.monomials.isLinear(monomial) || !isRandom(monomial)) &&
        // Under gradual release a secret inside an inverse may be no parameter.
        !symbolsOf(monomial).some((symbol) => expansions.isPlainName(symbol)),
    );
  const known = [
    ...rows.given.map((variable) => rows.of(variable)),
    ...rows.guarded.map((variable) => ring.subtract(rows.of(variable), ring.variable(variable))),
  ];
  const seen = rows.seen.map((variable) => rows.of(variable));
  if (!rows.isWhole || ![...known, ...seen].every(isAffine)) return false;
  const { equations, others } = rows.constraintsOn(
    [...known, ...seen].flatMap((row) => [...ring.indeterminatesOf(row)]),
  );
  const constrained = others.flatMap(({ atoms }) => atoms.flatMap(({ monomials }) => monomials));
  if (!equations.every(isAffine) || constrained.some(isRandom)) return false;

  const flat = new Flat(rows);
  return [...equations, ...known, ...seen].every((row, index) => {
    const reduced = flat.elimination.reduce(flat.of(row));
    const random = flat.pivotIn(reduced, isRandom);
    const pivot = random ?? flat.pivotIn(reduced, isSecret);
    if (pivot !== undefined) flat.elimination.solve(reduced, pivot);
    return index < equations.length + known.length || pivot === random;
  });
}

/** Whether each seen value that no pad accounts for is a sum of multiples of what is given. Then the view adds nothing. */
export function followsFromGiven(rows: Rows): boolean {
  const { ring, question } = rows;
  if (!rows.isWhole) return false;
  const isUnknown = (monomial: Monomial): boolean =>
    ring.monomials.indeterminatesOf(monomial).some((symbol) => question.roles[symbol] !== Role.Given);
  const flat = new Flat(rows);
  return [...rows.given, ...rows.seen].every((variable, index) => {
    const reduced = flat.elimination.reduce(flat.of(rows.of(variable)));
    const pivot = flat.pivotIn(reduced, isUnknown);
    if (pivot !== undefined) flat.elimination.solve(reduced, pivot);
    return index < rows.given.length || pivot === undefined;
  });
}
