import { formatTerm } from "../../../language/overture/format.js";
import { Terms } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { termOf } from "../../../algebra/expansion.js";
import { type Monomial, unit } from "../../../algebra/monomials.js";
import { type Polynomial, PolynomialRing, isConstant, partOf } from "../../../algebra/polynomial.js";
import { type Question, Role } from "../question.js";
import type { LeakingCombination } from "../results.js";
import type { Row, Rows } from "./rows.js";
import { Specialisation } from "./equations.js";
import type { Expanded } from "./expansions.js";

/** A row, written again over what the coalition has: Σ coefficient·variable = value, in every run. */
export interface Combination {
  readonly terms: readonly (readonly [Variable, bigint])[];
  readonly value: Polynomial;
}

export function combinationOf({ derivations, mentions }: Rows, row: Row): Combination {
  const { ring } = mentions.expanded;
  const origins = derivations.combinationOf(row.derivation);
  return {
    terms: origins.flatMap(([{ variable }, weight]) =>
      variable === undefined ? [] : [[variable, weight] as const],
    ),
    value: ring.sum(origins.map(([{ polynomial }, weight]) => ring.scale(polynomial, weight))),
  };
}

/** As an equation, if its value is a polynomial in secrets alone. */
export function describe(
  { protocol, roles }: Question,
  expanded: Expanded,
  { terms: seenTerms, value }: Combination,
): LeakingCombination | undefined {
  const { field, variables } = protocol;
  const isSecret = (inside: number): boolean =>
    variables.kinds[inside] === "secret" && roles[inside] !== Role.Unseen;
  if (![...expanded.ring.indeterminatesOf(value)].every(isSecret)) return undefined;
  const isKnown = (monomial: Monomial): boolean =>
    monomial !== unit &&
    expanded.ring.monomials.indeterminatesOf(monomial).every((secret) => roles[secret] !== Role.HonestSecret);
  const secret = partOf(value, (monomial) => !isKnown(monomial));
  if (isConstant(secret)) return undefined;

  // A ring of its own lists terms in the order in which they are first made here.
  const ring = new PolynomialRing(field, expanded.ring.budget);
  const seen = ring.sum(seenTerms.map(([variable, weight]) => ring.scale(ring.variable(variable), weight)));
  const copy = new Specialisation(expanded, ring, () => undefined);
  const [left, right] = [ring.subtract(seen, copy.of(partOf(value, isKnown))), copy.of(secret)];
  const scale = field.invert(right.coefficients[right.monomials[0] === unit ? 1 : 0]);
  const terms = new Terms(field);
  function write(side: Polynomial): string {
    const { monomials, coefficients } = ring.scale(side, scale);
    // Added terms first, and the constant last.
    const place = (index: number): number =>
      monomials[index] === unit ? 2 : Number(2n * coefficients[index] > field.order);
    const order = [...monomials.keys()].sort((a, b) => place(a) - place(b));
    const sorted = {
      monomials: order.map((at) => monomials[at]),
      coefficients: order.map((at) => coefficients[at]),
    };
    return formatTerm({ terms, variables }, termOf(ring, terms, sorted));
  }
  return { seen: write(left), equals: write(right) };
}
