// Circuits on bits, as terms of F_2. A word is its bits, least significant first.
import { Op, type Term, type Terms } from "../../overture/terms.js";

export type Word = readonly Term[];

export class Gates {
  readonly zero: Term;
  readonly one: Term;

  constructor(private readonly terms: Terms) {
    [this.zero, this.one] = [terms.constant(0n), terms.constant(1n)];
  }

  xor(left: Term, right: Term): Term {
    if (left === right) return this.zero;
    return left === this.zero ? right : right === this.zero ? left : this.terms.make(Op.Add, left, right);
  }

  and(left: Term, right: Term): Term {
    if (left === this.zero || right === this.zero) return this.zero;
    if (left === this.one || left === right) return right;
    return right === this.one ? left : this.terms.make(Op.Multiply, left, right);
  }

  or(left: Term, right: Term): Term {
    return this.xor(this.xor(left, right), this.and(left, right));
  }

  not(bit: Term): Term {
    return this.xor(this.one, bit);
  }

  /** `first` for 0, and `second` for 1. */
  choose(choice: Term, first: Word, second: Word): Word {
    return first.map((bit, index) => this.xor(bit, this.and(choice, this.xor(bit, second[index]))));
  }

  /** It has one bit more than its operands: the carry. */
  add(left: Word, right: Word, carryIn = this.zero): Word {
    let carry = carryIn;
    const sum = left.map((bit, index) => {
      const [first, second] = [this.xor(bit, carry), this.xor(right[index], carry)];
      carry = this.xor(carry, this.and(first, second));
      return this.xor(first, right[index]);
    });
    return [...sum, carry];
  }

  /** It has one bit more than its operands, which is 1 if `left` is at least `right`. */
  subtract(left: Word, right: Word): Word {
    return this.add(
      left,
      right.map((bit) => this.not(bit)),
      this.one,
    );
  }

  multiply(left: Word, right: Word): Word {
    let product = left.map(() => this.zero);
    right.forEach((factor, shift) => {
      const row = left.slice(0, left.length - shift).map((bit) => this.and(bit, factor));
      product = [...product.slice(0, shift), ...this.add(product.slice(shift), row).slice(0, -1)];
    });
    return product;
  }

  less(left: Word, right: Word, signed: boolean): Term {
    const biased = (word: Word): Word => (signed ? word.with(-1, this.not(word.at(-1)!)) : word);
    return this.not(this.subtract(biased(left), biased(right)).at(-1)!);
  }

  /** As in SMT-LIB: by 0, the quotient is all ones and the remainder is the dividend. */
  divide(dividend: Word, divisor: Word): { quotient: Word; remainder: Word } {
    let remainder: Word = dividend.map(() => this.zero);
    const quotient: Term[] = [];
    for (const bit of dividend.toReversed()) {
      // The remainder is at most the bits taken so far, so nothing is shifted out.
      const shifted = [bit, ...remainder.slice(0, -1)];
      const difference = this.subtract(shifted, divisor);
      quotient.push(difference.at(-1)!);
      remainder = this.choose(difference.at(-1)!, shifted, difference);
    }
    return { quotient: quotient.reverse(), remainder };
  }

  /** The quotient is rounded towards 0, and the remainder has the dividend's sign. */
  divideSigned(dividend: Word, divisor: Word): { quotient: Word; remainder: Word } {
    const [first, second] = [dividend.at(-1)!, divisor.at(-1)!];
    const { quotient, remainder } = this.divide(
      this.negateIf(first, dividend),
      this.negateIf(second, divisor),
    );
    return {
      quotient: this.negateIf(this.xor(first, second), quotient),
      remainder: this.negateIf(first, remainder),
    };
  }

  negateIf(sign: Term, word: Word): Word {
    const flipped = word.map((bit) => this.xor(bit, sign));
    return this.add(
      flipped,
      word.map(() => this.zero),
      sign,
    ).slice(0, -1);
  }

  /** Towards the most significant bit, or away from it by a negative distance. */
  shift(word: Word, distance: number, fill: Term): Word {
    return word.map((_, index) => word[index - distance] ?? fill);
  }

  shiftBy(word: Word, distance: Word, direction: 1 | -1, fill: Term): Word {
    return distance.reduce(
      (shifted, bit, index) =>
        this.choose(bit, shifted, this.shift(shifted, direction * Math.min(2 ** index, word.length), fill)),
      word,
    );
  }
}
