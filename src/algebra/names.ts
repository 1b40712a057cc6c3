import { type Polynomial, type PolynomialRing, isConstant, keyOf, partOf } from "./polynomial.js";
import { type Indeterminate, type Monomial, unit } from "./monomials.js";

/** Repeated squaring would take an exponent past exact numbers. */
const highestUnnamedPower = 1 << 16;

/**
 * Puts a name in the place of a sum, the same for equal sums, so that products are not multiplied out. A name may take
 * any value, so a proof stands, and a solution means nothing.
 */
export class Names {
  /** What has been named. */
  readonly sums: Polynomial[] = [];
  private readonly byKey = new Map<string, Indeterminate>();

  /** Names are the indeterminates from `first` up. */
  constructor(
    private readonly ring: PolynomialRing,
    private readonly first: Indeterminate,
  ) {}

  forWhole(sum: Polynomial): Polynomial {
    const { ring } = this;
    const isShort =
      sum.monomials.length === 1 && ring.monomials.exponent(sum.monomials[0]) <= highestUnnamedPower;
    if (isShort || isConstant(sum)) return sum;
    ring.budget.spend(4 * sum.monomials.length);
    const key = keyOf(ring.monic(sum));
    if (!this.byKey.has(key)) this.byKey.set(key, this.first + this.sums.push(sum) - 1);
    return ring.scale(ring.variable(this.byKey.get(key)!), sum.coefficients.at(-1)!);
  }

  /** Names only the part that is made of plain inputs and names. The masks stay in view, where they can cancel. */
  forPlainPart(sum: Polynomial, plain: ReadonlySet<Indeterminate>): Polynomial {
    const { ring } = this;
    const { monomials } = ring;
    const isPlain = (monomial: Monomial): boolean => {
      let rest = monomial;
      while (monomials.top(rest) >= this.first || plain.has(monomials.top(rest))) rest = monomials.rest(rest);
      return rest === unit;
    };
    const masked = partOf(sum, (monomial) => !isPlain(monomial));
    return ring.add(this.forWhole(partOf(sum, isPlain)), masked);
  }
}
