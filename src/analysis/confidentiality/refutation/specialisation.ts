import { type Indeterminate, type Monomial, unit } from "../../../algebra/monomials.js";
import {
  type Polynomial,
  type PolynomialRing,
  constantTermOf,
  isConstant,
  isZero,
} from "../../../algebra/polynomial.js";
import type { Expansions } from "./expansions.js";

/** A value for an indeterminate; `kept` to leave it as it is; nothing to open it, if it has a definition. */
export type Fixing = (symbol: Indeterminate) => bigint | "kept" | undefined;

/** Copies polynomials into a ring, with some inputs fixed and names opened. It gives up on an inverse that stays unknown. */
export class Specialisation {
  private readonly images = new Map<Indeterminate, Polynomial>();

  constructor(
    private readonly expansions: Expansions,
    private readonly ring: PolynomialRing,
    private readonly fixing: Fixing,
  ) {}

  /** Of a polynomial of the ring `from`. */
  of({ monomials: terms, coefficients }: Polynomial, { monomials } = this.ring): Polynomial {
    const { ring } = this;
    ring.budget.spend(4 * terms.length);
    // Most images are constants or single terms, and the products of those are collected in one go.
    const singles: Monomial[] = [];
    const factors: bigint[] = [];
    const longer: Polynomial[] = [];
    for (let index = 0; index < terms.length; index++) {
      let single = unit;
      let factor = coefficients[index];
      let product: Polynomial | undefined;
      for (let rest = terms[index]; rest !== unit && factor !== 0n; rest = monomials.rest(rest)) {
        const image = this.images.get(monomials.top(rest)) ?? this.resolve(monomials.top(rest));
        const power = ring.power(image, monomials.exponent(rest));
        if (isZero(power)) factor = 0n;
        else if (power.monomials.length > 1) product = product ? ring.multiply(product, power) : power;
        else {
          single = ring.monomials.multiply(single, power.monomials[0]);
          factor = ring.times(factor, power.coefficients[0]);
        }
      }
      if (factor === 0n) continue;
      if (product) longer.push(ring.multiply(ring.term(single, factor), product));
      else {
        singles.push(single);
        factors.push(factor);
      }
    }
    return ring.add(ring.collect(singles, factors), ring.sum(longer));
  }

  /** Definitions may be nested as deep as a circuit is, hence the stack. */
  private resolve(root: Indeterminate): Polynomial {
    const { images } = this;
    for (const stack = [root]; stack.length > 0;) {
      const symbol = stack[stack.length - 1];
      const image = images.get(symbol) ?? this.imageOf(symbol, stack);
      if (!image) continue;
      images.set(symbol, image);
      stack.pop();
    }
    return images.get(root)!;
  }

  /** Undefined when it has put missing indeterminates on the stack. */
  private imageOf(symbol: Indeterminate, stack: Indeterminate[]): Polynomial | undefined {
    const { ring, expansions } = this;
    ring.budget.spend(4);
    const value = this.fixing(symbol);
    if (typeof value === "bigint") return ring.constant(value);
    const definition = value === "kept" ? undefined : expansions.definitionOf(symbol);
    if (!definition) return ring.variable(symbol);
    const height = stack.length;
    for (const inside of expansions.ring.indeterminatesOf(definition))
      if (!this.images.has(inside)) stack.push(inside);
    if (stack.length > height) return undefined;
    const image = this.of(definition, expansions.ring);
    if (!expansions.isInverse(symbol) || isZero(image)) return image;
    return isConstant(image) ? ring.constant(ring.field.invert(constantTermOf(image))) : ring.budget.giveUp();
  }
}
