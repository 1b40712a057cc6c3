import { Op, type Term, Terms } from "../../language/overture/terms.js";

/**
 * Builds terms that are cheap to evaluate in bulk. Constants are folded, and a formula becomes a term whose value is 1
 * or 0, so only `Add`, `Subtract`, `Multiply` and, outside F_2, `Equal` and `Inverse` are left.
 */
export class FoldingTerms extends Terms {
  readonly zero = this.constant(0n);
  readonly one = this.constant(1n);

  add(left: Term, right: Term): Term {
    if (left === this.zero || right === this.zero) return left === this.zero ? right : left;
    if (left === right && this.field.isBinary) return this.zero;
    if (this.areConstant(left, right)) return this.constant(this.constantOf(left) + this.constantOf(right));
    // A long sum leans left, where `Expansion` takes it whole.
    const swaps = this.isSum(left) === this.isSum(right) ? left > right : this.isSum(right);
    return swaps ? this.make(Op.Add, right, left) : this.make(Op.Add, left, right);
  }

  subtract(left: Term, right: Term): Term {
    if (this.field.isBinary || right === this.zero) return this.add(left, right);
    if (left === right) return this.zero;
    if (this.areConstant(left, right)) return this.constant(this.constantOf(left) - this.constantOf(right));
    return this.make(Op.Subtract, left, right);
  }

  multiply(left: Term, right: Term): Term {
    if (left === this.zero || right === this.zero) return this.zero;
    if (left === this.one || right === this.one) return left === this.one ? right : left;
    if (left === right && this.field.isBinary) return left;
    if (this.areConstant(left, right)) return this.constant(this.constantOf(left) * this.constantOf(right));
    return this.make(Op.Multiply, Math.min(left, right), Math.max(left, right));
  }

  not(truth: Term): Term {
    return this.subtract(this.one, truth);
  }

  isZero(term: Term): Term {
    if (this.field.isBinary) return this.not(term);
    if (this.op(term) === Op.Constant) return term === this.zero ? this.one : this.zero;
    return this.make(Op.Equal, term, this.zero);
  }

  inverse(term: Term): Term {
    if (this.field.order <= 3n || term === this.zero) return term;
    if (this.op(term) === Op.Constant) return this.constant(this.field.invert(this.constantOf(term)));
    return this.make(Op.Inverse, term);
  }

  every(truths: readonly Term[]): Term {
    return truths.reduce((all, truth) => this.multiply(all, truth), this.one);
  }

  /** Any operator on field terms or formulas. */
  apply(op: Op, left: Term, right: Term): Term {
    switch (op) {
      case Op.Negate:
        return this.subtract(this.zero, left);
      case Op.Inverse:
        return this.inverse(left);
      case Op.Not:
        return this.not(left);
      case Op.Add:
        return this.add(left, right);
      case Op.Subtract:
        return this.subtract(left, right);
      case Op.Multiply:
      case Op.And:
        return this.multiply(left, right);
      case Op.Equal:
      case Op.Iff:
        return this.isZero(this.subtract(left, right));
      case Op.Or:
        return this.not(this.multiply(this.not(left), this.not(right)));
      case Op.Implies:
        return this.not(this.multiply(left, this.not(right)));
      default:
        throw new Error(`${Op[op]} is no operator on field terms or formulas`);
    }
  }

  /** Any binary operator that gives a vector. Bits come least significant first. */
  applyToVectors(op: Op, left: readonly Term[], right: readonly Term[]): Term[] {
    if (op === Op.Concat) return [...right, ...left];
    if (op === Op.VectorAdd) return this.addVectors(left, right, this.zero);
    if (op === Op.VectorSubtract) return this.addVectors(left, right.map(this.not, this), this.one);
    let product = left.map(() => this.zero);
    right.forEach((factor, shift) => {
      const row = left.map((_, index) =>
        index < shift ? this.zero : this.multiply(left[index - shift], factor),
      );
      product = this.addVectors(product, row, this.zero);
    });
    return product;
  }

  private addVectors(left: readonly Term[], right: readonly Term[], firstCarry: Term): Term[] {
    let carry = firstCarry;
    return left.map((bit, index) => {
      const half = this.add(bit, right[index]);
      const sum = this.add(half, carry);
      carry = this.add(this.multiply(bit, right[index]), this.multiply(half, carry));
      return sum;
    });
  }

  private isSum(term: Term): boolean {
    return this.op(term) === Op.Add || this.op(term) === Op.Subtract;
  }

  private areConstant(left: Term, right: Term): boolean {
    return this.op(left) === Op.Constant && this.op(right) === Op.Constant;
  }
}
