import { type Indeterminate, unit } from "../../../algebra/monomials.js";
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
  of(polynomial: Polynomial, from = this.ring): Polynomial {
    const { images } = this;
    for (const stack = [...from.indeterminatesOf(polynomial)]; stack.length > 0;) {
      const symbol = stack[stack.length - 1];
      const image = images.get(symbol) ?? this.imageOf(symbol, stack);
      if (!image) continue;
      images.set(symbol, image);
      stack.pop();
    }
    return this.substitute(polynomial, from);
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
    const image = this.substitute(definition, expansions.ring);
    if (!expansions.isInverse(symbol) || isZero(image)) return image;
    return isConstant(image) ? ring.constant(ring.field.invert(constantTermOf(image))) : ring.budget.giveUp();
  }

  private substitute(
    { monomials: terms, coefficients }: Polynomial,
    { monomials }: PolynomialRing,
  ): Polynomial {
    const { ring } = this;
    ring.budget.spend(4 * terms.length);
    return ring.sum(
      terms.map((monomial, index) => {
        let product = ring.constant(coefficients[index]);
        for (let rest = monomial; rest !== unit && !isZero(product); rest = monomials.rest(rest))
          product = ring.multiply(
            product,
            ring.power(this.images.get(monomials.top(rest))!, monomials.exponent(rest)),
          );
        return product;
      }),
    );
  }
}
