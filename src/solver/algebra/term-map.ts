import type { Term, Terms } from "../../language/overture/terms.js";

export const absent = -1;

const maps = new WeakMap<Terms, TermMap>();

/** From terms to integers. Its arrays are reused, so a small query about a large protocol costs little. */
export class TermMap {
  private readonly values: Int32Array;
  private readonly generations: Int32Array;
  private generation = 0;

  private constructor(capacity: number) {
    this.values = new Int32Array(capacity);
    this.generations = new Int32Array(capacity);
  }

  /** An empty map for the terms made so far. It empties the previous one for the same `terms`. */
  static borrow(terms: Terms): TermMap {
    let map = maps.get(terms);
    if (!map || map.values.length < terms.count) maps.set(terms, (map = new TermMap(2 * terms.count)));
    map.generation++;
    return map;
  }

  get(term: Term): number {
    return this.generations[term] === this.generation ? this.values[term] : absent;
  }

  set(term: Term, value: number): void {
    this.generations[term] = this.generation;
    this.values[term] = value;
  }
}
