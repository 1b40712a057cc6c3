import { Op } from "../../language/overture/terms.js";
import type { Budget } from "../../algebra/budget.js";
import { type Monomial, Monomials, unit } from "../../algebra/monomials.js";
import { Adders, type Cut } from "./adders.js";
import { type Circuit, type Literal, type Node, nodeOf } from "./circuit.js";
import { type Definition, Remainder, type Sum } from "./remainder.js";
import type { Pattern } from "./sat.js";
import { type WordEquation, bitsIn } from "./word.js";

/** Rewriting that goes well takes a few steps for each gate and each monomial of the equation. */
const stepsPerItem = 150;
const leastSteps = 20_000;

/**
 * Writes the equation as one polynomial over the integers modulo 2^width, and replaces gates by their operands from
 * outputs to inputs. What is left is multilinear in the inputs, so it is 0 exactly when the equation always holds.
 * Otherwise, gives inputs that break it when they alone are 1. Undefined if the polynomial blows up.
 */
export function rewrite(
  circuit: Circuit,
  equation: WordEquation<Literal>,
  budget: Budget,
): "holds" | Pattern | undefined {
  return new Rewriting(circuit, equation, budget).run();
}

/** Its indeterminates are the circuit's nodes. */
class Rewriting {
  private readonly cone: Node[];
  private readonly adders: Adders;
  private readonly monomials: Monomials;

  constructor(
    private readonly circuit: Circuit,
    private readonly equation: WordEquation<Literal>,
    private readonly budget: Budget,
  ) {
    budget.spend(circuit.count >> 2);
    this.cone = circuit.cone(bitsIn(equation));
    this.adders = new Adders(circuit, this.cone, budget);
    this.monomials = new Monomials(2n, budget);
  }

  run(): "holds" | Pattern | undefined {
    const { circuit, monomials, budget } = this;
    const operands = new Map<Node, readonly Node[]>();
    for (const [gate, { leaves }] of this.adders.cuts) {
      const adder = this.adders.bySum.get(gate);
      operands.set(gate, adder ? [...adder.addends, adder.carry].map(nodeOf) : leaves);
    }
    const remainder = new Remainder(monomials, this.equation.width, this.difference(), circuit.count, budget);
    const left = budget.attempt(
      () => {
        remainder.eliminateAll(operands, (gate) => this.definitionOf(gate));
        return [...remainder.coefficients.keys()].map((monomial) => monomials.indeterminatesOf(monomial));
      },
      leastSteps + stepsPerItem * (this.cone.length + remainder.coefficients.size),
    );
    if (!left || left.some((nodes) => nodes.some((node) => circuit.isGate(node)))) return undefined;
    if (left.length === 0) return "holds";
    // With only the bits of a shortest monomial set, every other monomial is 0.
    const shortest = left.reduce((best, other) => (other.length < best.length ? other : best));
    return new Map(shortest.map((input) => [circuit.lefts[input], true]));
  }

  private difference(): Sum {
    const { width, words } = this.equation;
    const sums: Sum[] = [];
    for (const word of words) {
      const sum: Sum = new Map();
      const add = (monomial: Monomial, coefficient: bigint): void => {
        this.budget.spend(2 + (width >> 6));
        const total = BigInt.asUintN(width, (sum.get(monomial) ?? 0n) + coefficient);
        if (total === 0n) sum.delete(monomial);
        else sum.set(monomial, total);
      };
      if ("bits" in word) word.bits.forEach((bit, place) => this.addLiteral(bit, 1n << BigInt(place), add));
      else if (word.op === Op.VectorMultiply) {
        for (const [first, factor] of sums[word.left]) {
          for (const [second, other] of sums[word.right]) {
            const product = BigInt.asUintN(width, factor * other);
            if (product !== 0n) add(this.monomials.multiply(first, second), product);
            else this.budget.spend(1);
          }
        }
      } else {
        for (const [monomial, coefficient] of sums[word.left]) add(monomial, coefficient);
        for (const [monomial, coefficient] of sums[word.right])
          add(monomial, word.op === Op.VectorAdd ? coefficient : -coefficient);
      }
      sums.push(sum);
    }
    return sums.at(-1)!;
  }

  private addLiteral(
    literal: Literal,
    weight: bigint,
    add: (monomial: Monomial, coefficient: bigint) => void,
  ): void {
    if (literal & 1) add(unit, weight);
    if (nodeOf(literal) !== 0) add(this.monomials.of(nodeOf(literal)), literal & 1 ? -weight : weight);
  }

  /** An adder's sum is linear in its addends and its carry, and the carry then cancels with its use further on. */
  private definitionOf(gate: Node): Definition {
    const adder = this.adders.bySum.get(gate);
    if (!adder) return this.interpolate(this.adders.cuts.get(gate)!);
    const sign = adder.sum & 1 ? -1n : 1n;
    const definition: [Monomial, bigint][] = adder.sum & 1 ? [[unit, 1n]] : [];
    const add = (monomial: Monomial, coefficient: bigint): void =>
      void definition.push([monomial, coefficient]);
    for (const addend of adder.addends) this.addLiteral(addend, sign, add);
    this.addLiteral(adder.carry, -2n * sign, add);
    return definition;
  }

  /** The multilinear polynomial with the cut's table. */
  private interpolate({ leaves, table }: Cut): Definition {
    const weights = Array.from({ length: 1 << leaves.length }, (_, row) => (table >> row) & 1);
    const products = [unit];
    leaves.forEach((leaf, index) => {
      for (let row = 0; row < weights.length; row++)
        if ((row >> index) & 1) weights[row] -= weights[row ^ (1 << index)];
      for (let row = 0; row < 1 << index; row++)
        products.push(this.monomials.multiply(products[row], this.monomials.of(leaf)));
    });
    return weights.flatMap((weight, row) => (weight === 0 ? [] : [[products[row], BigInt(weight)] as const]));
  }
}
