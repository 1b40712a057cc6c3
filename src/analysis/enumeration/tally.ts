import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { KeyTable } from "./key-table.js";
import { type Machine, Standing } from "./machine.js";
import { type Axis, inputsOfRun } from "./schedule.js";

/** Distinct outcomes that a tally may hold, and words in all their keys. */
export const mostOutcomes = 2 ** 22;
const mostKeyWords = 2 ** 25;

/** Where a column is in a key: its value, and whether it is assigned, unless it always is. */
export interface ColumnPlace {
  readonly value: number;
  readonly assigned: number | undefined;
}

/** The outcomes grouped by their values in some columns. */
export interface Projection {
  /** By outcome. */
  readonly classOf: Int32Array;
  /** Runs, by class. */
  readonly counts: Float64Array;
}

/** How many runs give each outcome that occurs. Outcomes are numbered from 0, in order of their first run. */
export class Tally {
  /** The runs that meet the precondition, in the event or not. */
  admitted = 0;
  /** Those of them in the event. */
  total = 0;
  private readonly table: KeyTable;
  private counts = new Float64Array(0);
  private firstRuns = new Float64Array(0);

  private constructor(
    private readonly machine: Machine,
    private readonly axes: readonly Axis[],
    private readonly places: readonly ColumnPlace[],
    private readonly control: Control,
  ) {
    this.table = new KeyTable(machine.layout.words);
  }

  /** Undefined if the outcomes are too many to hold. */
  static of(
    machine: Machine,
    axes: readonly Axis[],
    places: readonly ColumnPlace[],
    runs: number,
    control: Control,
  ): Tally | undefined {
    const tally = new Tally(machine, axes, places, control);
    const most = Math.min(mostOutcomes, mostKeyWords / machine.layout.words);
    for (let start = 0, block = 1; start < runs; start += machine.lanes, block++) {
      control.checkpoint();
      if (block % 16 === 0) control.progress("Enumerating runs", start, runs);
      tally.addBlock(start, Math.min(machine.lanes, runs - start));
      if (tally.size > most) return undefined;
    }
    return tally;
  }

  get size(): number {
    return this.table.size;
  }

  count(outcome: number): number {
    return this.counts[outcome];
  }

  /** Undefined is ⊥. */
  value(outcome: number, column: number): bigint | undefined {
    const code = this.codeOf(outcome, column);
    return code < 0 ? undefined : this.machine.decode(code);
  }

  /** By the columns in turn, with ⊥ last. */
  compare(first: number, second: number, columns: readonly number[]): number {
    for (const column of columns) {
      const [left, right] = [this.codeOf(first, column), this.codeOf(second, column)];
      if (left === right) continue;
      if (left < 0 || right < 0) return right - left;
      return this.machine.decode(left) < this.machine.decode(right) ? -1 : 1;
    }
    return 0;
  }

  /** The enumerated inputs of one run that gives the outcome. */
  chosenInputs(outcome: number): Map<Variable, bigint> {
    return inputsOfRun(this.axes, this.firstRuns[outcome]);
  }

  project(columns: readonly number[]): Projection {
    const { layout } = this.machine;
    const { keys, words, size } = this.table;
    const mask = new Int32Array(words);
    for (const column of columns) {
      const { value, assigned = value } = this.places[column];
      for (const position of [value, assigned]) mask[layout.wordOf(position)] |= layout.maskOf(position);
    }
    const classes = new KeyTable(words);
    const key = new Int32Array(words);
    const classOf = new Int32Array(size);
    for (let outcome = 0; outcome < size; outcome++) {
      if (outcome % 65_536 === 0) this.control.checkpoint();
      for (let word = 0; word < words; word++) key[word] = keys[outcome * words + word] & mask[word];
      classOf[outcome] = classes.entryOf(key, 0);
    }
    const counts = new Float64Array(classes.size);
    for (let outcome = 0; outcome < size; outcome++) counts[classOf[outcome]] += this.counts[outcome];
    return { classOf, counts };
  }

  /** -1 for ⊥. */
  private codeOf(outcome: number, column: number): number {
    const { layout } = this.machine;
    const { value, assigned } = this.places[column];
    if (assigned !== undefined && layout.codeAt(this.table.keys, outcome, assigned) === 0) return -1;
    return layout.codeAt(this.table.keys, outcome, value);
  }

  private addBlock(start: number, count: number): void {
    const { machine, table } = this;
    machine.evaluate(count);
    if (table.size + count > this.counts.length) this.grow(2 * (table.size + count));
    const { keys, standings } = machine;
    const { counts, firstRuns } = this;
    let [admitted, counted] = [0, 0];
    for (let lane = 0; lane < count; lane++) {
      if (standings[lane] !== Standing.Excluded) admitted++;
      if (standings[lane] !== Standing.Counted) continue;
      const outcome = table.entryOf(keys, lane * table.words);
      if (counts[outcome]++ === 0) firstRuns[outcome] = start + lane;
      counted++;
    }
    this.admitted += admitted;
    this.total += counted;
  }

  private grow(capacity: number): void {
    const [counts, firstRuns] = [new Float64Array(capacity), new Float64Array(capacity)];
    counts.set(this.counts);
    firstRuns.set(this.firstRuns);
    [this.counts, this.firstRuns] = [counts, firstRuns];
  }
}
