import type { Monomial } from "../../../algebra/monomials.js";
import type { Polynomial } from "../../../algebra/polynomial.js";

/** Many small polynomials, end to end. As objects, those of a large circuit would keep the garbage collector busy. */
export class PolynomialList {
  readonly monomials: Monomial[] = [];
  private readonly coefficients: bigint[] = [];
  /** The monomials of item i are those from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: number[] = [0];

  /** Gives its index. */
  push({ monomials, coefficients }: Polynomial): number {
    for (let term = 0; term < monomials.length; term++) {
      this.monomials.push(monomials[term]);
      this.coefficients.push(coefficients[term]);
    }
    return this.starts.push(this.monomials.length) - 2;
  }

  at(index: number): Polynomial {
    const start = this.starts[index];
    const end = this.starts[index + 1];
    return { monomials: this.monomials.slice(start, end), coefficients: this.coefficients.slice(start, end) };
  }

  equals(index: number, { monomials, coefficients }: Polynomial): boolean {
    const start = this.starts[index];
    if (this.starts[index + 1] - start !== monomials.length) return false;
    for (let term = 0; term < monomials.length; term++) {
      if (this.monomials[start + term] !== monomials[term]) return false;
      if (this.coefficients[start + term] !== coefficients[term]) return false;
    }
    return true;
  }
}
