// The real and the ideal world's chances as plain numbers. They only guide the search: the checker counts exactly.
import type { Budget } from "../../../algebra/budget.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Arena } from "../arena.js";
import type { Outcome } from "../checking/census.js";
import type { Ending, Leaf } from "./game-tree.js";

/** In this case, the outputs of a reading have one of these values. */
export interface Target {
  readonly position: number;
  readonly values: readonly number[];
}

/** What the ideal does in one case, on one choice of the simulator. Answers are numbered. */
type Spread = readonly {
  readonly answers: number;
  readonly outputs: readonly number[];
  readonly weight: number;
}[];

const mostOutputs = 4;

function numberIn(numbers: Map<string, number>, key: string): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}

/** Some of the honest outputs, taken together. Their values are numbered; -1 means that one is not delivered. */
export class Reading {
  /** By value. */
  readonly tuples: number[][] = [];
  /** By case: the values that some play gives. */
  readonly reached: number[][];
  private readonly numbers = new Map<string, number>();
  /** By ending. */
  private readonly real: number[];
  /** By case, then by the simulator's choice. */
  private readonly ideal: { answers: number; value: number; weight: number }[][][];

  constructor(
    readonly outputs: readonly Variable[],
    private readonly columns: readonly number[],
    private readonly endings: readonly Ending[],
    spreads: readonly Spread[][],
    private readonly budget: Budget,
  ) {
    this.real = endings.map(({ outputs }) => this.valueOf(outputs));
    this.reached = spreads.map((_, position) => [
      ...new Set(this.real.filter((value, ending) => value >= 0 && endings[ending].position === position)),
    ]);
    this.ideal = spreads.map((byChoice) =>
      byChoice.map((spread) =>
        spread.map(({ answers, outputs, weight }) => ({ answers, weight, value: this.valueOf(outputs) })),
      ),
    );
  }

  /** The simulator's best mean chance to hit the targets. */
  bestHit(targets: readonly Target[]): number {
    let best = 0;
    for (let choice = 0; choice < this.ideal[0].length; choice++) {
      let total = 0;
      for (const { position, values } of targets) {
        const spread = this.ideal[position][choice];
        this.budget.spend(1 + (spread.length >> 2));
        for (const { value, weight } of spread) if (values.includes(value)) total += weight;
      }
      best = Math.max(best, total);
    }
    return best / targets.length;
  }

  /** The simulator's best chance to name the case, among these, and with it the outputs. */
  bestGuess(some: readonly number[]): number {
    const totals = this.ideal[0].map((_, choice) => {
      const best = new Map<number, number>();
      for (const position of some) {
        const joint = new Map<number, number>();
        this.budget.spend(4 * this.ideal[position][choice].length);
        for (const { answers, value, weight } of this.ideal[position][choice]) {
          const key = answers * this.tuples.length + value;
          joint.set(key, weight + (joint.get(key) ?? 0));
          best.set(answers, Math.max(joint.get(key)!, best.get(answers) ?? 0));
        }
      }
      return [...best.values()].reduce((total, part) => total + part, 0);
    });
    return Math.max(...totals) / some.length;
  }

  hitting(targets: readonly Target[]): (leaf: Leaf) => number {
    const wanted: (readonly number[] | undefined)[] = [];
    for (const { position, values } of targets) wanted[position] = values;
    return ({ weights }) => {
      let total = 0;
      for (const [ending, weight] of weights)
        if (wanted[this.endings[ending].position]?.includes(this.real[ending])) total += weight;
      return total / targets.length;
    };
  }

  guessing(some: readonly number[]): (leaf: Leaf) => number {
    const isAmong: boolean[] = [];
    for (const position of some) isAmong[position] = true;
    const totals = new Float64Array(this.reached.length * this.tuples.length);
    const subjectOf = (ending: number): number => {
      const { position } = this.endings[ending];
      return isAmong[position] && this.real[ending] >= 0
        ? position * this.tuples.length + this.real[ending]
        : -1;
    };
    return ({ weights }) => {
      let best = 0;
      for (const [ending, weight] of weights)
        if (subjectOf(ending) >= 0) best = Math.max(best, (totals[subjectOf(ending)] += weight));
      for (const [ending] of weights) if (subjectOf(ending) >= 0) totals[subjectOf(ending)] = 0;
      return best / some.length;
    };
  }

  private valueOf(outputs: readonly number[]): number {
    const tuple = this.columns.map((column) => outputs[column]);
    if (tuple.includes(-1)) return -1;
    const value = numberIn(this.numbers, tuple.join());
    this.tuples[value] = tuple;
    return value;
  }
}

export class Odds {
  /** Of no output. */
  readonly blank: Reading;
  /** Each output alone, then each longer start of them in program order, since an abort cuts off the rest. */
  readonly readings: Reading[];
  private readonly spreads: Spread[][];

  /** `ideal` is by case, then by the simulator's choice. */
  constructor(arena: Arena, endings: readonly Ending[], ideal: readonly Outcome[][][], budget: Budget) {
    const { assignedAt } = arena.protocol;
    const outputs = [...arena.outputs.keys()];
    const numbers = new Map<string, number>();
    const spreadOf = (outcomes: readonly Outcome[]): Spread => {
      const merged = new Map<string, Spread[number]>();
      for (const { answers, results } of outcomes) {
        const values = outputs.map((output) => Number(results.get(output)));
        const key = `${answers};${values}`;
        const weight = (merged.get(key)?.weight ?? 0) + 1 / outcomes.length;
        merged.set(key, { answers: numberIn(numbers, answers), outputs: values, weight });
      }
      return [...merged.values()];
    };
    this.spreads = ideal.map((byChoice) => byChoice.map(spreadOf));
    const readingOf = (columns: number[]): Reading =>
      new Reading(
        columns.map((column) => outputs[column]),
        columns,
        endings,
        this.spreads,
        budget,
      );
    const inOrder = [...outputs.keys()]
      .sort((first, second) => assignedAt[outputs[first]] - assignedAt[outputs[second]])
      .slice(0, mostOutputs);
    const starts = inOrder.slice(1).map((_, end) => inOrder.slice(0, end + 2));
    this.blank = readingOf([]);
    this.readings = [...inOrder.map((column) => [column]), ...starts].map(readingOf);
  }

  /** The same for cases whose answers have the same distribution on each of the simulator's choices. */
  answersKey(position: number): string {
    const keys = this.spreads[position].map((spread) => {
      const totals = new Map<number, number>();
      for (const { answers, weight } of spread) totals.set(answers, weight + (totals.get(answers) ?? 0));
      return [...totals].map(([answers, weight]) => `${answers}:${Math.round(weight * 1e8)}`).sort();
    });
    return keys.join("|");
  }
}
