import { gcd } from "../../distribution/fraction.js";

/** An exact probability, or a bound on one. */
export class Chance {
  static readonly none = new Chance(0n, 1n);
  static readonly certain = new Chance(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  static of(numerator: bigint, denominator: bigint): Chance {
    const common = gcd(numerator, denominator);
    return new Chance(numerator / common, denominator / common);
  }

  plus({ numerator, denominator }: Chance): Chance {
    return Chance.of(
      this.numerator * denominator + numerator * this.denominator,
      this.denominator * denominator,
    );
  }

  times({ numerator, denominator }: Chance): Chance {
    return Chance.of(this.numerator * numerator, this.denominator * denominator);
  }

  isBelow({ numerator, denominator }: Chance): boolean {
    return this.numerator * denominator < numerator * this.denominator;
  }

  atLeast(other: Chance): Chance {
    return this.isBelow(other) ? other : this;
  }

  toString(): string {
    return this.denominator === 1n ? String(this.numerator) : `${this.numerator}/${this.denominator}`;
  }
}
