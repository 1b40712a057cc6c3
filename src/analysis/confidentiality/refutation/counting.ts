// The exact chance that uniform unknowns meet a system, where several of them are left in one equation or constraint.
import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, type PolynomialRing, zero } from "../../../algebra/polynomial.js";
import { type Constraint, type Count, System } from "./system.js";

/** Each split makes three systems. */
const mostSplits = 24;

interface Case {
  readonly sign: 1n | -1n;
  /** Its chance is divided by p so many times. */
  readonly dimension: number;
  readonly equations: readonly Polynomial[];
  readonly constraints: readonly Constraint[];
}

/**
 * An equation A·u + B = 0, with u nowhere else, has one solution where A is not 0, and p where both A and B are:
 *
 *     P(rest, A·u + B = 0) = (P(rest) − P(rest, A = 0)) / p + P(rest, A = 0, B = 0)
 */
function byCoefficient(
  ring: PolynomialRing,
  equations: Polynomial[],
  constraints: Constraint[],
): Case[] | undefined {
  const uses = new Map<Indeterminate, number>();
  for (const polynomial of [...equations, ...constraints.flatMap(({ atoms }) => atoms)])
    for (const unknown of ring.indeterminatesOf(polynomial)) uses.set(unknown, (uses.get(unknown) ?? 0) + 1);
  for (const equation of equations) {
    const unknowns = [...ring.indeterminatesOf(equation)];
    const isLone = (unknown: Indeterminate): boolean =>
      uses.get(unknown) === 1 &&
      equation.monomials.every((term) => ring.monomials.exponentOf(term, unknown) <= 1);
    const unknown = unknowns.length > 1 ? unknowns.find(isLone) : undefined;
    if (unknown === undefined) continue;
    const [offset, atOne] = [zero, ring.constant(1n)].map((value) =>
      ring.substitute(equation, (other) => (other === unknown ? value : undefined)),
    );
    const slope = ring.subtract(atOne, offset);
    const rest = equations.toSpliced(equations.indexOf(equation), 1);
    return [
      { sign: 1n, dimension: 1, equations: rest, constraints },
      { sign: -1n, dimension: 1, equations: [...rest, slope], constraints },
      { sign: 1n, dimension: 0, equations: [...rest, slope, offset], constraints },
    ];
  }
  return undefined;
}

/** P(K) = P(K if a is 0, a = 0) + P(K if a is not 0) − P(K if a is not 0, a = 0), for an atom a of the constraint K. */
function byAtom(equations: Polynomial[], constraints: Constraint[]): Case[] | undefined {
  const constraint = constraints.find(({ atoms }) => atoms.length > 0);
  if (!constraint) return undefined;
  const [atom, ...atoms] = constraint.atoms;
  const [ifZero, ifNot] = [true, false].map((isZero): Constraint[] => [
    { atoms, holds: (areZero) => constraint.holds([isZero, ...areZero]) },
    ...constraints.filter((other) => other !== constraint),
  ]);
  return [
    { sign: 1n, dimension: 0, equations: [...equations, atom], constraints: ifZero },
    { sign: 1n, dimension: 0, equations, constraints: ifNot },
    { sign: -1n, dimension: 0, equations: [...equations, atom], constraints: ifNot },
  ];
}

/** Of a system without parameters. Undefined unless it is found exactly. */
export function countOf(system: System, left = { splits: mostSplits }): Count | undefined {
  const { ring } = system;
  const direct = system.count();
  if (direct || left.splits-- <= 0) return direct;
  const { equations, constraints, rank } = system.remainder();
  const cases = byCoefficient(ring, equations, constraints) ?? byAtom(equations, constraints);
  if (!cases) return undefined;
  let [solutions, dimension] = [0n, 0];
  for (const each of cases) {
    const part = new System(ring, () => 0);
    for (const equation of each.equations) part.add(equation);
    for (const constraint of each.constraints) part.require(constraint);
    const count = countOf(part, left);
    if (!count) return undefined;
    const own = count.dimension + each.dimension;
    const common = Math.max(dimension, own);
    const widened = (value: bigint, from: number): bigint =>
      value * ring.field.order ** BigInt(common - from);
    [solutions, dimension] = [
      widened(solutions, dimension) + each.sign * widened(count.solutions, own),
      common,
    ];
  }
  return { solutions, dimension: dimension + rank };
}
