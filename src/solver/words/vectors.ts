import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Budget } from "../../algebra/budget.js";

/** `Terms.partsOf`, at a step for each bit. */
export function partsOf(terms: Terms, vector: Term, budget: Budget): Term[] {
  budget.spend(terms.width(vector));
  return terms.partsOf(vector);
}

/** The sums, differences and products of vectors inside these, operands first. */
export function operationsIn(terms: Terms, ...vectors: Term[]): Term[] {
  const inside = terms.reachable(vectors, (term) => terms.op(term) === Op.Bit);
  return inside.filter((term) => terms.op(term) !== Op.Concat);
}

/** Writes vectors of `source` as F_2 terms of `target`, by ripple-carry adders and array multipliers. */
export class BitBlaster {
  private readonly results = new Map<Term, Term[]>();

  constructor(
    private readonly source: Terms,
    private readonly target: Terms,
    private readonly translate: (bit: Term) => Term,
    private readonly budget: Budget,
  ) {}

  /** Least significant first. */
  bitsOf(vector: Term): Term[] {
    for (const operation of operationsIn(this.source, vector))
      if (!this.results.has(operation)) this.results.set(operation, this.compute(operation));
    return this.gather(vector);
  }

  private gather(vector: Term): Term[] {
    return partsOf(this.source, vector, this.budget).flatMap(
      (part) => this.results.get(part) ?? this.translate(this.source.left(part)),
    );
  }

  private compute(operation: Term): Term[] {
    const { source, target } = this;
    const [left, right] = [this.gather(source.left(operation)), this.gather(source.right(operation))];
    if (source.op(operation) === Op.VectorAdd) return this.add(left, right);
    // a − b is ~(~a + b).
    if (source.op(operation) === Op.VectorSubtract) return this.invert(this.add(this.invert(left), right));
    const product: Term[] = [];
    let above: Term[] = [];
    right.forEach((factor, shift) => {
      const row = left.slice(0, left.length - shift).map((bit) => target.make(Op.Multiply, bit, factor));
      above = shift === 0 ? row : this.add(above.slice(1), row);
      product.push(above[0]);
    });
    return product;
  }

  private invert(bits: Term[]): Term[] {
    return bits.map((bit) => this.target.make(Op.Add, bit, this.target.constant(1n)));
  }

  private add(left: Term[], right: Term[]): Term[] {
    const { target } = this;
    this.budget.spend(16 * left.length);
    let carry = target.constant(0n);
    return left.map((bit, index) => {
      const withCarry = target.make(Op.Add, bit, carry);
      const differ = target.make(Op.Multiply, withCarry, target.make(Op.Add, right[index], carry));
      carry = target.make(Op.Add, carry, differ);
      return target.make(Op.Add, withCarry, right[index]);
    });
  }
}
