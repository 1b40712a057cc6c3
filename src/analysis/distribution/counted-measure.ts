import type { Control } from "../../system/control.js";
import type { Tally } from "../enumeration/tally.js";
import { type Level, type Listing, type Measure, range } from "./measure.js";

/** A distribution found by counting every run. */
export class CountedMeasure implements Measure {
  readonly total: bigint;
  readonly aborted: bigint;
  private readonly columns: number[];

  constructor(
    private readonly tally: Tally,
    guards: readonly number[],
    private readonly control: Control,
  ) {
    this.total = BigInt(tally.total);
    this.columns = range(0, guards.length);
    const last = this.columns.reduce((latest, column) => (guards[column] > guards[latest] ? column : latest));
    let aborted = 0;
    for (let outcome = 0; guards[last] > 0 && outcome < tally.size; outcome++)
      if (tally.value(outcome, last) === undefined) aborted += tally.count(outcome);
    this.aborted = BigInt(aborted);
  }

  levels(columns: readonly number[]): Level[] {
    const outcomes = new Map<number, number>();
    for (const count of this.tally.project(columns).counts)
      outcomes.set(count, (outcomes.get(count) ?? 0) + 1);
    return [...outcomes].map(([count, many]) => ({ count: BigInt(count), outcomes: BigInt(many) }));
  }

  list(given: number, limit: number): Listing {
    const { tally, columns } = this;
    const { classOf, counts } = tally.project(range(0, given));
    const rows = this.firstOutcomes(limit).map((outcome) => ({
      values: columns.map((column) => tally.value(outcome, column)),
      count: BigInt(tally.count(outcome)),
      givenCount: BigInt(counts[classOf[outcome]]),
    }));
    return { rows };
  }

  /** Without sorting them all: there may be millions. */
  private firstOutcomes(limit: number): number[] {
    const { tally, columns } = this;
    const compare = (first: number, second: number): number => tally.compare(first, second, columns);
    let kept: number[] = [];
    let bound: number | undefined;
    for (let outcome = 0; outcome < tally.size && limit > 0; outcome++) {
      if (outcome % 4_096 === 0) this.control.checkpoint();
      if (bound === undefined || compare(outcome, bound) < 0) kept.push(outcome);
      if (kept.length < 2 * limit) continue;
      kept = kept.sort(compare).slice(0, limit);
      bound = kept.at(-1);
    }
    return kept.sort(compare).slice(0, limit);
  }
}
