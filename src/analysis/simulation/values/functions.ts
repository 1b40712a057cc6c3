// Inverses and tests for zero, and the identities of bits and of values that are not 0.
import { type Monomial, unit } from "../../../algebra/monomials.js";
import {
  type Polynomial,
  type PolynomialRing,
  constantTermOf,
  isConstant,
  isZero,
  keyOf,
  one,
} from "../../../algebra/polynomial.js";
import type { Application, Atom, Atoms } from "./atoms.js";

/** A longer polynomial is not cubed to see whether it is its own inverse. */
const longestCubed = 16;

const mostPointsTried = 256n;

export class Functions {
  private readonly ring: PolynomialRing;
  private readonly byOperand = new Map<string, Atom>();

  constructor(private readonly atoms: Atoms) {
    this.ring = atoms.ring;
  }

  multiply(left: Polynomial, right: Polynomial): Polynomial {
    return this.simplified(this.ring.multiply(left, right));
  }

  isBit(value: Polynomial): boolean {
    if (this.ring.field.isBinary) return true;
    return (
      value.monomials.length <= 4 * longestCubed &&
      isZero(this.ring.subtract(this.multiply(value, value), value))
    );
  }

  isNonZero(value: Polynomial): boolean {
    return isZero(this.ring.subtract(this.applied("non-zero", value), one)) || this.hasNoRoot(value);
  }

  /** By trying every value of its atoms, in a small field. */
  private hasNoRoot(value: Polynomial): boolean {
    const { ring } = this;
    const { order } = ring.field;
    const atoms = order > mostPointsTried ? [] : [...ring.indeterminatesOf(value)];
    if (atoms.length === 0 || atoms.length > 8 || order ** BigInt(atoms.length) > mostPointsTried)
      return false;
    for (let point = 0n; point < order ** BigInt(atoms.length); point++)
      if (ring.evaluate(value, (atom) => (point / order ** BigInt(atoms.indexOf(atom))) % order) === 0n)
        return false;
    return true;
  }

  /** `inverse`: 1/x, or 0 for 0. `non-zero`: 1, or 0 for 0. Both respect products, so factors are taken one by one. */
  applied(kind: Application["kind"], operand: Polynomial): Polynomial {
    const { ring } = this;
    if (isZero(operand) || ring.field.isBinary) return operand;
    const common = this.commonFactor(operand);
    const rest = ring.collect(
      operand.monomials.map((monomial) => ring.monomials.divide(monomial, common)!),
      operand.coefficients,
    );
    let result = ring.constant(kind === "inverse" ? ring.divide(1n, rest.coefficients.at(-1)!) : 1n);
    if (!isConstant(rest)) result = this.multiply(result, this.ofSum(kind, ring.monic(rest)));
    for (const atom of ring.monomials.indeterminatesOf(common)) {
      const exponent = kind === "inverse" ? ring.monomials.exponentOf(common, atom) : 1;
      result = this.multiply(result, ring.power(this.ofAtom(kind, atom), exponent));
    }
    return result;
  }

  /** It is 0 just where the polynomial is. A lone product loses its powers, and factors that are never 0. */
  radical(polynomial: Polynomial): Polynomial {
    const { ring, atoms } = this;
    if (polynomial.monomials.length !== 1) return polynomial;
    return ring.monomials
      .indeterminatesOf(polynomial.monomials[0])
      .filter((atom) => atoms.ranges.get(atom) !== "non-zero")
      .reduce((product, atom) => ring.multiply(product, ring.variable(atom)), one);
  }

  /** With b² = b for a bit, and each atom cancelled against its inverse. */
  simplified(polynomial: Polynomial): Polynomial {
    const { ranges, applications } = this.atoms;
    if (ranges.size === 0 && applications.size === 0) return polynomial;
    const simpler = polynomial.monomials.map((monomial) => this.simplifiedMonomial(monomial));
    return simpler.every((monomial, index) => monomial === polynomial.monomials[index])
      ? polynomial
      : this.ring.collect(simpler, polynomial.coefficients);
  }

  private commonFactor({ monomials: all }: Polynomial): Monomial {
    const { monomials } = this.ring;
    if (all.length === 1) return all[0];
    return monomials
      .indeterminatesOf(all[0])
      .filter((atom) => all.every((monomial) => monomials.exponentOf(monomial, atom) > 0))
      .reduce((product, atom) => monomials.multiply(product, monomials.of(atom)), unit);
  }

  private ofAtom(kind: Application["kind"], atom: Atom): Polynomial {
    const range = this.atoms.ranges.get(atom);
    const inner = this.atoms.applications.get(atom);
    if (range === "non-zero" && kind === "non-zero") return one;
    if (inner?.kind === "inverse")
      return kind === "inverse" ? inner.operand : this.applied(kind, inner.operand);
    return this.ofSum(kind, this.ring.variable(atom), range === "non-zero");
  }

  private ofSum(kind: Application["kind"], sum: Polynomial, isNonZero = false): Polynomial {
    const { ring } = this;
    // If x³ = c·x, then x is 0 or has x² = c. Differences of bits do, and all of F_3.
    if (sum.monomials.length <= longestCubed) {
      const square = this.multiply(sum, sum);
      const cube = this.multiply(square, sum);
      if (!isZero(cube) && ring.areProportional(cube, sum))
        return ring.scale(
          kind === "inverse" ? sum : square,
          ring.divide(sum.coefficients[0], cube.coefficients[0]),
        );
    }
    return ring.variable(this.application(kind, sum, isNonZero));
  }

  private application(kind: Application["kind"], operand: Polynomial, isNonZero: boolean): Atom {
    const key = `${kind} ${keyOf(operand)}`;
    const known = this.byOperand.get(key);
    if (known !== undefined && !this.atoms.isOutdated[known]) return known;
    const range = kind === "non-zero" ? "bits" : isNonZero ? "non-zero" : undefined;
    const atom = this.atoms.apply({ kind, operand }, range);
    this.byOperand.set(key, atom);
    return atom;
  }

  /** The atom of which this one is the inverse, if it is that of a single one. */
  invertedBy(atom: Atom): Atom | undefined {
    const { monomials } = this.ring;
    const application = this.atoms.applications.get(atom);
    if (application?.kind !== "inverse") return undefined;
    const [monomial, second] = application.operand.monomials;
    return second === undefined && monomials.isLinear(monomial) && constantTermOf(application.operand) === 0n
      ? monomials.top(monomial)
      : undefined;
  }

  private simplifiedMonomial(monomial: Monomial): Monomial {
    const { ring } = this;
    const { monomials, field } = ring;
    const { ranges } = this.atoms;
    let result = monomial;
    const lower = (atom: Atom, by: number): void => {
      result = monomials.divide(result, ring.power(ring.variable(atom), by).monomials[0])!;
    };
    for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
      const atom = monomials.top(rest);
      const exponent = monomials.exponentOf(result, atom);
      const range = ranges.get(atom);
      const inverted = this.invertedBy(atom);
      const opposite = inverted === undefined ? 0 : monomials.exponentOf(result, inverted);
      // x²·x⁻¹ = x for every x, but x·x⁻¹ = 1 only if x is not 0.
      const pairs = Math.min(exponent, opposite) - (exponent === opposite && range !== "non-zero" ? 1 : 0);
      if (pairs > 0) {
        lower(atom, pairs);
        lower(inverted!, pairs);
      } else if (range === "bits" && exponent > 1) lower(atom, exponent - 1);
      else if (range === "non-zero" && BigInt(exponent) === field.order - 1n) lower(atom, exponent);
    }
    return result;
  }
}
