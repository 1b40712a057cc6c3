import type { Monomial } from "./monomials.js";

const ones = Array.from({ length: 32 }, (_, length) => new Array<bigint>(length).fill(1n));

/**
 * Collects the terms of one polynomial at a time. An array that is filled by `push` has room for many more, and most
 * polynomials are tiny, so that room would be most of a long protocol's garbage.
 */
export class Scratch {
  private readonly monomials: Monomial[] = [];
  private readonly coefficients: bigint[] = [];
  private count = 0;
  private areAllOne = true;

  add(monomial: Monomial, coefficient: bigint): void {
    this.monomials[this.count] = monomial;
    this.coefficients[this.count++] = coefficient;
    if (coefficient !== 1n) this.areAllOne = false;
  }

  /** What was added, in order. It is then empty again. */
  take(): { monomials: Monomial[]; coefficients: bigint[] } {
    const { count, areAllOne } = this;
    this.count = 0;
    this.areAllOne = true;
    const isShared = areAllOne && count < ones.length;
    return {
      monomials: this.monomials.slice(0, count),
      coefficients: isShared ? ones[count] : this.coefficients.slice(0, count),
    };
  }
}
