import { Column } from "./column.js";
import type { Polynomial } from "./polynomial.js";
import { Scratch } from "./scratch.js";

/** Polynomials that are kept for long, in flat arrays. As objects, most of them would take ten times the room. */
export class PolynomialList {
  private readonly ends = new Column();
  private readonly monomials = new Column();
  /** Indices into `constants`. */
  private readonly coefficients = new Column();
  private readonly constants: bigint[];
  private readonly scratch = new Scratch();

  constructor(order: bigint) {
    this.constants = [1n, order - 1n];
  }

  get length(): number {
    return this.ends.length;
  }

  /** Gives its index. */
  push({ monomials, coefficients }: Polynomial): number {
    const { constants } = this;
    for (let index = 0; index < monomials.length; index++) {
      const value = coefficients[index];
      this.monomials.push(monomials[index]);
      this.coefficients.push(value === 1n ? 0 : value === constants[1] ? 1 : constants.push(value) - 1);
    }
    return this.ends.push(this.monomials.length);
  }

  /** Also past the end. */
  isZero(index: number): boolean {
    return this.ends.get(index) <= this.startOf(index);
  }

  /** A new object each time. */
  at(index: number): Polynomial {
    const { scratch, monomials, coefficients, constants } = this;
    for (let term = this.startOf(index), end = this.ends.get(index); term < end; term++)
      scratch.add(monomials.get(term), constants[coefficients.get(term)]);
    return scratch.take();
  }

  private startOf(index: number): number {
    return index === 0 ? 0 : this.ends.get(index - 1);
  }
}
