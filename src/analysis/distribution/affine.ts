import { Elimination } from "../../algebra/linear.js";
import { type Indeterminate, unit } from "../../algebra/monomials.js";
import { type Polynomial, type PolynomialRing, isConstant, isZero } from "../../algebra/polynomial.js";
import type { Polynomials } from "../enumeration/question.js";
import { substituted } from "./simplification.js";

/** The runs that pass the first so many assertions. */
export interface Stage {
  /** They are 1/p^codimension of all runs. */
  readonly codimension: number;
  /** Over the inputs that are still free. Those that are assigned by then are affine. */
  readonly columns: readonly Polynomial[];
}

/**
 * The stage at 0 and at each guard, while runs are left. Undefined unless each is cut out by solvable equations, and
 * has affine columns.
 */
export function stagesOf(given: Polynomials, guards: readonly number[]): Map<number, Stage> | undefined {
  const { ring } = given;
  const isAffine = ({ monomials }: Polynomial): boolean =>
    monomials.every((monomial) => monomial === unit || ring.monomials.isLinear(monomial));
  const wanted = new Set([0, ...guards]);
  const stages = new Map<number, Stage>();
  for (let passed = 0, codimension = 0, polynomials = given; ; passed++) {
    const { columns, assertions } = polynomials;
    if (wanted.has(passed)) {
      if (!columns.every((column, index) => guards[index] > passed || isAffine(column))) return undefined;
      stages.set(passed, { codimension, columns });
    }
    if (stages.size === wanted.size) return stages;
    const assertion = assertions[passed];
    if (isZero(assertion)) continue;
    if (isConstant(assertion)) return stages;
    const [input] = ring.solvableIn(assertion);
    if (input === undefined) return undefined;
    polynomials = substituted(polynomials, input, ring.solveFor(assertion, input));
    codimension++;
  }
}

/**
 * The values that some affine columns take together: uniform over an affine space. Each column is either free, or
 * determined by the free ones before it.
 */
export interface Image {
  readonly free: readonly number[];
  /** Column i is the indeterminate `base + i`. */
  readonly determined: ReadonlyMap<number, Polynomial>;
}

/** `base` is above every input. */
export function imageOf(
  ring: PolynomialRing,
  stage: Stage,
  columns: readonly number[],
  base: Indeterminate,
): Image {
  const free: number[] = [];
  const determined = new Map<number, Polynomial>();
  const elimination = new Elimination(ring);
  for (const column of columns) {
    const value = elimination.reduce(stage.columns[column]);
    const input = ring.solvableIn(value).find((indeterminate) => indeterminate < base);
    if (input === undefined) determined.set(column, value);
    else {
      free.push(column);
      elimination.solve(ring.subtract(value, ring.variable(base + column)), input);
    }
  }
  return { free, determined };
}
