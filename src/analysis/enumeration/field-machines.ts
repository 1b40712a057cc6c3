import type { Field } from "../../language/overture/field.js";
import { Op } from "../../language/overture/terms.js";
import { KeyLayout, type Machine, lanesFor, masks } from "./machine.js";
import type { Schedule } from "./schedule.js";

/** Below this, a product of two field values is exact as a double. */
export const smallOrder = 2n ** 26n;

/** 0 for 0. */
function inverseOf(value: number, order: number): number {
  let [remainder, nextRemainder, factor, nextFactor] = [order, value, 0, 1];
  while (nextRemainder !== 0) {
    const quotient = Math.floor(remainder / nextRemainder);
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return factor < 0 ? factor + order : factor;
}

/** One run in each element of a register. */
abstract class LaneMachine implements Machine {
  readonly lanes: number;
  readonly layout: KeyLayout;
  readonly keys: Int32Array;
  readonly standings: Uint8Array;
  private nextRun = 0;

  constructor(
    protected readonly schedule: Schedule,
    runs: number,
    bits: number,
  ) {
    this.lanes = lanesFor(schedule.registers, runs, 256);
    this.layout = new KeyLayout(schedule.results.length - masks, bits);
    this.keys = new Int32Array(this.lanes * this.layout.words);
    this.standings = new Uint8Array(this.lanes);
  }

  evaluate(count: number): void {
    const { lanes, layout, keys, standings } = this;
    const { axes, code, results } = this.schedule;
    let period = 1;
    axes.forEach(({ size }, axis) => {
      // An axis keeps its digit for `period` runs.
      for (let lane = 0; lane < count;) {
        const turn = Math.floor((this.nextRun + lane) / period);
        const end = Math.min(count, (turn + 1) * period - this.nextRun);
        this.load(axis, turn % Number(size), axis * lanes + lane, axis * lanes + end);
        lane = end;
      }
      period *= Number(size);
    });
    this.nextRun += count;
    for (let at = 0; at < code.length; at += 4)
      this.execute(code[at], code[at + 1] * lanes, code[at + 2] * lanes, code[at + 3] * lanes, count);

    for (let lane = 0; lane < count; lane++)
      standings[lane] = this.codeAt(results[0] * lanes + lane) * (1 + this.codeAt(results[1] * lanes + lane));
    keys.fill(0);
    results.slice(masks).forEach((register, position) => {
      const [word, shift] = [layout.wordOf(position), layout.shiftOf(position)];
      for (let lane = 0; lane < count; lane++)
        keys[lane * layout.words + word] |= this.codeAt(register * lanes + lane) << shift;
    });
  }

  abstract decode(code: number): bigint;
  /** The codes of 0 and 1 are themselves. */
  protected abstract codeAt(cell: number): number;
  protected abstract load(axis: number, digit: number, start: number, end: number): void;
  protected abstract execute(op: Op, result: number, left: number, right: number, count: number): void;
}

/** A field of fewer than `smallOrder` values, in machine numbers. */
export class SmallFieldMachine extends LaneMachine {
  private readonly order: number;
  private readonly memory: Int32Array;

  constructor(schedule: Schedule, runs: number, field: Field) {
    super(schedule, runs, field.order.toString(2).length);
    this.order = Number(field.order);
    this.memory = new Int32Array(schedule.registers * this.lanes);
    schedule.constants.forEach((value, index) => {
      const start = (schedule.axes.length + index) * this.lanes;
      this.memory.fill(Number(value), start, start + this.lanes);
    });
  }

  decode(code: number): bigint {
    return BigInt(code);
  }

  protected codeAt(cell: number): number {
    return this.memory[cell];
  }

  protected load(axis: number, digit: number, start: number, end: number): void {
    const { domain } = this.schedule.axes[axis];
    const value = domain ? Number(domain[digit]) : digit;
    for (let cell = start; cell < end; cell++) this.memory[cell] = value;
  }

  protected execute(op: Op, result: number, left: number, right: number, count: number): void {
    const { memory, order } = this;
    if (op === Op.Multiply) {
      for (let lane = 0; lane < count; lane++) {
        const product = memory[left + lane] * memory[right + lane];
        memory[result + lane] = product - Math.floor(product / order) * order;
      }
    } else if (op === Op.Inverse) {
      for (let lane = 0; lane < count; lane++) memory[result + lane] = inverseOf(memory[left + lane], order);
    } else if (op === Op.Equal) {
      for (let lane = 0; lane < count; lane++)
        memory[result + lane] = +(memory[left + lane] === memory[right + lane]);
    } else {
      const [sign, excess] = op === Op.Add ? [1, order] : [-1, 0];
      for (let lane = 0; lane < count; lane++) {
        const sum = memory[left + lane] + sign * memory[right + lane] - excess;
        memory[result + lane] = sum + (order & (sum >> 31));
      }
    }
  }
}

/** Any field, in bigints. It serves where the precondition leaves each input only a few values. */
export class LargeFieldMachine extends LaneMachine {
  private readonly memory: bigint[];
  private readonly values = [0n, 1n];
  private readonly codes = new Map(this.values.map((value, code) => [value, code]));

  constructor(
    schedule: Schedule,
    runs: number,
    private readonly field: Field,
  ) {
    super(schedule, runs, 32);
    this.memory = new Array<bigint>(schedule.registers * this.lanes).fill(0n);
    schedule.constants.forEach((value, index) => {
      const start = (schedule.axes.length + index) * this.lanes;
      this.memory.fill(value, start, start + this.lanes);
    });
  }

  decode(code: number): bigint {
    return this.values[code];
  }

  protected codeAt(cell: number): number {
    const value = this.memory[cell];
    if (!this.codes.has(value)) this.codes.set(value, this.values.push(value) - 1);
    return this.codes.get(value)!;
  }

  protected load(axis: number, digit: number, start: number, end: number): void {
    this.memory.fill(this.schedule.axes[axis].domain?.[digit] ?? BigInt(digit), start, end);
  }

  protected execute(op: Op, result: number, left: number, right: number, count: number): void {
    const { memory, field } = this;
    for (let lane = 0; lane < count; lane++) {
      const [first, second] = [memory[left + lane], memory[right + lane]];
      if (op === Op.Add) memory[result + lane] = field.add(first, second);
      else if (op === Op.Subtract) memory[result + lane] = field.subtract(first, second);
      else if (op === Op.Multiply) memory[result + lane] = field.multiply(first, second);
      else if (op === Op.Inverse) memory[result + lane] = first === 0n ? 0n : field.invert(first);
      else memory[result + lane] = first === second ? 1n : 0n;
    }
  }
}
