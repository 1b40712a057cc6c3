import { fraction, gcd } from "../distribution/fraction.js";

/** An exact probability, or a difference of two. */
export class Ratio {
  static readonly zero = new Ratio(0n);
  static readonly one = new Ratio(1n);

  readonly above: bigint;
  readonly below: bigint;

  /** `below` is positive. */
  constructor(above: bigint | number, below: bigint | number = 1n) {
    const [top, bottom] = [BigInt(above), BigInt(below)];
    const common = gcd(top < 0n ? -top : top, bottom);
    [this.above, this.below] = [top / common, bottom / common];
  }

  static sum(parts: Iterable<Ratio>): Ratio {
    return [...parts].reduce((sum, part) => sum.plus(part), Ratio.zero);
  }

  /** Never below 0. */
  static max(parts: Iterable<Ratio>): Ratio {
    return [...parts].reduce((most, part) => (part.exceeds(most) ? part : most), Ratio.zero);
  }

  /** Never above 1. */
  static min(parts: Iterable<Ratio>): Ratio {
    return [...parts].reduce((least, part) => (least.exceeds(part) ? part : least), Ratio.one);
  }

  get complement(): Ratio {
    return Ratio.one.minus(this);
  }

  plus({ above, below }: Ratio): Ratio {
    return new Ratio(this.above * below + above * this.below, this.below * below);
  }

  minus({ above, below }: Ratio): Ratio {
    return new Ratio(this.above * below - above * this.below, this.below * below);
  }

  times({ above, below }: Ratio): Ratio {
    return new Ratio(this.above * above, this.below * below);
  }

  over(divisor: number): Ratio {
    return new Ratio(this.above, this.below * BigInt(divisor));
  }

  exceeds({ above, below }: Ratio): boolean {
    return this.above * below > above * this.below;
  }

  toString(): string {
    return fraction(this.above, this.below);
  }
}
