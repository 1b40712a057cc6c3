import { Op } from "../../language/terms.js";
import type { Budget } from "../algebra/budget.js";
import { type Monomial, Monomials, unit } from "../algebra/monomials.js";
import { Adders, type Cut } from "./adders.js";
import { type Circuit, type Literal, type Node, nodeOf } from "./circuit.js";
import type { Pattern } from "./sat.js";
import { type WordEquation, bitsIn } from "./word.js";

/** A polynomial in bits, with integer coefficients. */
type Sum = Map<Monomial, bigint>;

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

class Rewriting {
  private readonly adders: Adders;
  private readonly monomials: Monomials;
  /** The node of each indeterminate: inputs, then each gate after all that define it. */
  private readonly nodes: Node[];
  private readonly indeterminates: Int32Array;
  private readonly coefficients: Sum = new Map();
  /** The monomials that have had a coefficient, by their top. */
  private readonly byTop: Monomial[][];

  constructor(
    private readonly circuit: Circuit,
    private readonly equation: WordEquation<Literal>,
    private readonly budget: Budget,
  ) {
    const cone = circuit.cone(bitsIn(equation));
    this.adders = new Adders(circuit, cone, budget);
    this.monomials = new Monomials(2n, budget);
    // A sum comes just above its carry, whose leaves are no higher than its own.
    const levels = new Int32Array(circuit.count);
    const above = (leaves: readonly Node[]): number =>
      leaves.reduce((most, leaf) => Math.max(most, levels[leaf]), 0);
    for (const node of cone) {
      if (!circuit.isGate(node)) continue;
      const adder = this.adders.bySum.get(node);
      levels[node] = adder
        ? above(adder.addends.map(nodeOf)) + 3
        : above(this.adders.cuts.get(node)!.leaves) + 2;
    }
    this.nodes = cone.sort((first, second) => levels[first] - levels[second] || first - second);
    this.indeterminates = new Int32Array(circuit.count);
    this.nodes.forEach((node, index) => (this.indeterminates[node] = index));
    this.byTop = this.nodes.map(() => []);
  }

  run(): "holds" | Pattern | undefined {
    const { circuit, nodes, monomials, coefficients } = this;
    for (const [monomial, coefficient] of this.difference()) this.add(monomial, coefficient);
    const finished = this.budget.attempt(
      () => {
        for (let top = nodes.length - 1; top >= 0 && circuit.isGate(nodes[top]); top--) this.eliminate(top);
        return true;
      },
      leastSteps + stepsPerItem * (nodes.length + coefficients.size),
    );
    if (!finished) return undefined;
    const left = [...coefficients].filter(([, coefficient]) => coefficient !== 0n);
    if (left.length === 0) return "holds";
    // With only the bits of a shortest monomial set, every other monomial is 0.
    const shortest = left
      .map(([monomial]) => monomials.indeterminatesOf(monomial))
      .reduce((best, other) => (other.length < best.length ? other : best));
    return new Map(shortest.map((indeterminate) => [circuit.lefts[nodes[indeterminate]], true]));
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

  private eliminate(top: number): void {
    const { monomials, coefficients } = this;
    let definition: [Monomial, bigint][] | undefined;
    for (const monomial of this.byTop[top]) {
      const coefficient = coefficients.get(monomial)!;
      coefficients.delete(monomial);
      if (coefficient === 0n) continue;
      definition ??= this.definitionOf(this.nodes[top]);
      this.budget.spend(definition.length * (4 + (this.equation.width >> 6)));
      for (const [other, factor] of definition) {
        const product = monomials.multiply(monomials.rest(monomial), other);
        // Only a defect could break the order, and then no verdict is better than a wrong one.
        if (monomials.top(product) >= top) this.budget.giveUp();
        this.add(product, coefficient * factor);
      }
    }
  }

  private add(monomial: Monomial, coefficient: bigint): void {
    const before = this.coefficients.get(monomial);
    if (before === undefined && monomial !== unit) this.byTop[this.monomials.top(monomial)].push(monomial);
    this.coefficients.set(monomial, BigInt.asUintN(this.equation.width, (before ?? 0n) + coefficient));
  }

  private addLiteral(
    literal: Literal,
    weight: bigint,
    add: (monomial: Monomial, coefficient: bigint) => void,
  ): void {
    if (literal & 1) add(unit, weight);
    if (nodeOf(literal) !== 0) add(this.monomialOf(nodeOf(literal)), literal & 1 ? -weight : weight);
  }

  private monomialOf(node: Node): Monomial {
    return this.monomials.of(this.indeterminates[node]);
  }

  /** An adder's sum is linear in its addends and its carry, and the carry then cancels with its use further on. */
  private definitionOf(gate: Node): [Monomial, bigint][] {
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
  private interpolate({ leaves, table }: Cut): [Monomial, bigint][] {
    const weights = Array.from({ length: 1 << leaves.length }, (_, row) => (table >> row) & 1);
    const products = [unit];
    leaves.forEach((leaf, index) => {
      for (let row = 0; row < weights.length; row++)
        if ((row >> index) & 1) weights[row] -= weights[row ^ (1 << index)];
      for (let row = 0; row < 1 << index; row++)
        products.push(this.monomials.multiply(products[row], this.monomialOf(leaf)));
    });
    return weights.flatMap((weight, row) => (weight === 0 ? [] : [[products[row], BigInt(weight)]]));
  }
}
