/** A seeded generator (mulberry32), so that the same input gives the same output. Not for keys. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = (seed ^ Math.floor(seed / 2 ** 32)) | 0;
  }

  /** 32 random bits. */
  word(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  }

  /** A value in [0, bound), with a bias below 2^-32. */
  below(bound: bigint): bigint {
    if (bound === 2n) return this.word() & 1 ? 1n : 0n;
    let value = BigInt(this.word());
    for (let covered = 1n; covered < bound; covered <<= 32n) value = (value << 32n) | BigInt(this.word());
    return value % bound;
  }
}
