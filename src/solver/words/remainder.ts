import type { Budget } from "../../algebra/budget.js";
import { type Indeterminate, type Monomial, type Monomials, unit } from "../../algebra/monomials.js";

/** A polynomial in bits, with integer coefficients. */
export type Sum = Map<Monomial, bigint>;

/** Of a gate, in the nodes that it is made from. */
export type Definition = readonly (readonly [Monomial, bigint])[];

/** Gates that would add more monomials than this all wait in one line. */
const mostGrowth = 64;

/** Sums and products of words never come near it. */
const highestDegree = 16;

/**
 * A polynomial modulo 2^width, from which gates are eliminated. A gate's turn comes once no other definition is left
 * that has it. One that stands in products and would make the polynomial grow waits, since others may cancel those.
 */
export class Remainder {
  readonly coefficients: Sum = new Map();
  /** For each indeterminate, the monomials that have had it. */
  private readonly occurrences: Monomial[][];
  private readonly ready: Indeterminate[] = [];
  /** Gates of the last line whose products have changed. They are tried again only when the other lines are empty. */
  private readonly costlyToRetry: Indeterminate[] = [];
  /** For a gate that waits, by how much it would make the polynomial grow; else 0. */
  private readonly growths: Uint8Array;
  private readonly waiting: Indeterminate[][] = Array.from({ length: mostGrowth + 1 }, () => []);

  constructor(
    private readonly monomials: Monomials,
    private readonly width: number,
    start: Sum,
    count: number,
    private readonly budget: Budget,
  ) {
    this.occurrences = Array.from({ length: count }, () => []);
    this.growths = new Uint8Array(count);
    for (const [monomial, coefficient] of start) this.add(monomial, coefficient);
  }

  /** `operands` has the indeterminates in each gate's definition. */
  eliminateAll(
    operands: ReadonlyMap<Indeterminate, readonly Indeterminate[]>,
    definitionOf: (gate: Indeterminate) => Definition,
  ): void {
    const { ready } = this;
    const uses = new Int32Array(this.growths.length);
    for (const list of operands.values()) for (const operand of list) uses[operand]++;
    for (const gate of operands.keys()) if (uses[gate] === 0) ready.push(gate);
    for (let next = 0; ;) {
      let gate = next < ready.length ? undefined : this.leastGrowing(mostGrowth - 1);
      if (gate === undefined && next === ready.length) {
        for (const changed of this.costlyToRetry.splice(0)) ready.push(changed);
        if (next === ready.length) gate = this.leastGrowing(mostGrowth);
      }
      const mayWait = gate === undefined;
      if (mayWait && next === ready.length) return;
      gate ??= ready[next++];
      if (!this.eliminate(gate, definitionOf, mayWait)) continue;
      for (const operand of operands.get(gate)!)
        if (--uses[operand] === 0 && operands.has(operand)) ready.push(operand);
    }
  }

  private leastGrowing(most: number): Indeterminate | undefined {
    for (let growth = 1; growth <= most; growth++) {
      for (let gate; (gate = this.waiting[growth].pop()) !== undefined;) {
        if (this.growths[gate] !== growth) continue;
        this.growths[gate] = 0;
        return gate;
      }
    }
    return undefined;
  }

  private eliminate(
    gate: Indeterminate,
    definitionOf: (gate: Indeterminate) => Definition,
    mayWait: boolean,
  ): boolean {
    const { monomials, coefficients, width } = this;
    this.budget.spend(this.occurrences[gate].length);
    const having = [...new Set(this.occurrences[gate])].filter((monomial) => coefficients.has(monomial));
    this.occurrences[gate] = having;
    if (having.length === 0) return true;
    const definition = definitionOf(gate);
    const change: Sum = new Map();
    for (const monomial of having) {
      const [coefficient, rest] = [coefficients.get(monomial)!, monomials.without(monomial, gate)];
      this.budget.spend(definition.length * (4 + (width >> 6)));
      change.set(monomial, -coefficient);
      for (const [other, factor] of definition) {
        const product = monomials.multiply(rest, other);
        change.set(product, (change.get(product) ?? 0n) + coefficient * factor);
      }
    }
    const growth =
      mayWait && !having.every((monomial) => monomials.isLinear(monomial)) ? this.growthBy(change) : 0;
    if (growth > 0) this.waiting[(this.growths[gate] = Math.min(growth, mostGrowth))].push(gate);
    else for (const [monomial, coefficient] of change) this.add(monomial, coefficient);
    return growth <= 0;
  }

  private growthBy(change: Sum): number {
    let growth = 0;
    for (const [monomial, coefficient] of change) {
      const before = this.coefficients.get(monomial);
      if (before !== undefined) growth--;
      if (BigInt.asUintN(this.width, (before ?? 0n) + coefficient) !== 0n) growth++;
    }
    return growth;
  }

  private add(monomial: Monomial, coefficient: bigint): void {
    const { monomials, coefficients, growths } = this;
    const before = coefficients.get(monomial);
    const after = BigInt.asUintN(this.width, (before ?? 0n) + coefficient);
    if (after === 0n) coefficients.delete(monomial);
    else coefficients.set(monomial, after);
    if ((before === undefined) === (after === 0n)) return;
    for (let rest = monomial, degree = 1; rest !== unit; rest = monomials.rest(rest), degree++) {
      if (degree > highestDegree) this.budget.giveUp();
      const indeterminate = monomials.top(rest);
      if (after !== 0n) this.occurrences[indeterminate].push(monomial);
      if (growths[indeterminate] === 0) continue;
      (growths[indeterminate] === mostGrowth ? this.costlyToRetry : this.ready).push(indeterminate);
      growths[indeterminate] = 0;
    }
  }
}
