import type { Budget } from "./budget.js";

/** Any integer in [0, 2^31). A `Variable` stands for itself; mint others from `variables.count` up. */
export type Indeterminate = number;

/** An index into `Monomials`. Equal monomials have equal indices. */
export type Monomial = number;

/** The empty product. */
export const unit: Monomial = 0;

function hash(rest: Monomial, top: Indeterminate, exponent: number): number {
  const mixed = Math.imul(rest, 0x9e3779b1) ^ Math.imul(top + Math.imul(exponent, 0x632be5ab), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 4;
}

/** Interns products of powers, with x^p = x. Each one but `unit` is `rest · top^exponent`. */
export class Monomials {
  private readonly rests: Monomial[] = [unit];
  private readonly tops: Indeterminate[] = [-1];
  private readonly exponents: number[] = [0];
  /** Open addressing; `unit` marks a free slot. */
  private table = new Int32Array(16);
  private readonly highestExponent: number;
  private readonly pendingTops: Indeterminate[] = [];
  private readonly pendingExponents: number[] = [];

  constructor(
    order: bigint,
    private readonly budget: Budget,
  ) {
    this.highestExponent = Number(order - 1n);
  }

  /** Its largest indeterminate; -1 for `unit`. */
  top(monomial: Monomial): Indeterminate {
    return this.tops[monomial];
  }

  /** Of its top. */
  exponent(monomial: Monomial): number {
    return this.exponents[monomial];
  }

  /** Without its top. */
  rest(monomial: Monomial): Monomial {
    return this.rests[monomial];
  }

  of(indeterminate: Indeterminate): Monomial {
    return this.intern(unit, indeterminate, 1);
  }

  /** Whether it is one indeterminate, its top, to the power 1. */
  isLinear(monomial: Monomial): boolean {
    return this.rests[monomial] === unit && this.exponents[monomial] === 1;
  }

  /** In descending order. */
  indeterminatesOf(monomial: Monomial): Indeterminate[] {
    const found: Indeterminate[] = [];
    for (let rest = monomial; rest !== unit; rest = this.rests[rest]) found.push(this.tops[rest]);
    return found;
  }

  exponentOf(monomial: Monomial, indeterminate: Indeterminate): number {
    let rest = monomial;
    while (this.tops[rest] > indeterminate) rest = this.rests[rest];
    return this.tops[rest] === indeterminate ? this.exponents[rest] : 0;
  }

  without(monomial: Monomial, indeterminate: Indeterminate): Monomial {
    let count = 0;
    let rest = monomial;
    for (; this.tops[rest] > indeterminate; rest = this.rests[rest]) {
      this.pendingTops[count] = this.tops[rest];
      this.pendingExponents[count++] = this.exponents[rest];
    }
    return this.tops[rest] === indeterminate ? this.withPending(this.rests[rest], count) : monomial;
  }

  multiply(left: Monomial, right: Monomial): Monomial {
    const { rests, tops, exponents } = this;
    let count = 0;
    while (left !== unit && right !== unit) {
      const top = Math.max(tops[left], tops[right]);
      let exponent = 0;
      if (tops[left] === top) {
        exponent = exponents[left];
        left = rests[left];
      }
      if (tops[right] === top) {
        exponent += exponents[right];
        right = rests[right];
      }
      if (exponent > Number.MAX_SAFE_INTEGER) this.budget.giveUp();
      this.pendingTops[count] = top;
      this.pendingExponents[count++] =
        exponent > this.highestExponent ? exponent - this.highestExponent : exponent;
    }
    return this.withPending(left === unit ? right : left, count);
  }

  /** Undefined unless it divides exactly. */
  divide(dividend: Monomial, divisor: Monomial): Monomial | undefined {
    const { rests, tops, exponents } = this;
    let count = 0;
    for (; divisor !== unit; dividend = rests[dividend]) {
      if (tops[dividend] < tops[divisor]) return undefined;
      let exponent = exponents[dividend];
      if (tops[dividend] === tops[divisor]) {
        exponent -= exponents[divisor];
        divisor = rests[divisor];
      }
      if (exponent < 0) return undefined;
      if (exponent === 0) continue;
      this.pendingTops[count] = tops[dividend];
      this.pendingExponents[count++] = exponent;
    }
    return this.withPending(dividend, count);
  }

  private withPending(base: Monomial, count: number): Monomial {
    let monomial = base;
    for (let index = count - 1; index >= 0; index--)
      monomial = this.intern(monomial, this.pendingTops[index], this.pendingExponents[index]);
    if (count > 3) this.budget.spend(count >> 2);
    return monomial;
  }

  private intern(rest: Monomial, top: Indeterminate, exponent: number): Monomial {
    const { table, rests, tops, exponents } = this;
    const mask = table.length - 1;
    let slot = hash(rest, top, exponent) & mask;
    for (let found = table[slot]; found !== unit; found = table[slot]) {
      if (tops[found] === top && rests[found] === rest && exponents[found] === exponent) return found;
      slot = (slot + 1) & mask;
    }
    const monomial = (table[slot] = rests.length);
    rests.push(rest);
    tops.push(top);
    exponents.push(exponent);
    if (2 * monomial > mask) this.grow();
    return monomial;
  }

  private grow(): void {
    const table = new Int32Array(Math.max(256, this.table.length * 4));
    const mask = table.length - 1;
    for (let monomial = 1; monomial < this.rests.length; monomial++) {
      let slot = hash(this.rests[monomial], this.tops[monomial], this.exponents[monomial]) & mask;
      while (table[slot] !== unit) slot = (slot + 1) & mask;
      table[slot] = monomial;
    }
    this.table = table;
  }
}
