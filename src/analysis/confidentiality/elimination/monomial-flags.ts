import { type Indeterminate, type Monomial, type Monomials, unit } from "../../../algebra/monomials.js";

const known = 0x80;

/** The union of the flags of a monomial's indeterminates. It is remembered, since a long product is asked about often. */
export class MonomialFlags {
  private flags = new Uint8Array(64).fill(known, unit, unit + 1);

  constructor(
    private readonly monomials: Monomials,
    private readonly flagsOf: (indeterminate: Indeterminate) => number,
  ) {}

  of(monomial: Monomial): number {
    if (!this.flags[monomial]) this.learn(monomial);
    return this.flags[monomial] & ~known;
  }

  private learn(monomial: Monomial): void {
    const { monomials } = this;
    if (monomial >= this.flags.length) {
      const larger = new Uint8Array(2 * monomial);
      larger.set(this.flags);
      this.flags = larger;
    }
    const unknown: Monomial[] = [];
    for (let rest = monomial; !this.flags[rest]; rest = monomials.rest(rest)) unknown.push(rest);
    for (const next of unknown.reverse()) {
      const own = this.flagsOf(monomials.top(next));
      this.flags[next] = this.flags[monomials.rest(next)] | own;
    }
  }
}
