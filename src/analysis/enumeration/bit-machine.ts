import { Op } from "../../language/overture/terms.js";
import { KeyLayout, type Machine, lanesFor, masks } from "./machine.js";
import type { Schedule } from "./schedule.js";

/** Bit i of each is a bit of i: the first five inputs of 32 consecutive runs. */
const lowAxes = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** Afterwards, bit j of word i is what bit i of word j was. */
function transpose(square: Int32Array): void {
  for (let width = 16, mask = 0xffff; width > 0; width >>= 1, mask ^= mask << width) {
    for (let low = 0; low < 32; low = (low + width + 1) & ~width) {
      const swapped = ((square[low] >>> width) ^ square[low + width]) & mask;
      square[low] ^= swapped << width;
      square[low + width] ^= swapped;
    }
  }
}

/** F_2, with one run in each bit of a word. */
export class BitMachine implements Machine {
  readonly lanes: number;
  readonly layout: KeyLayout;
  readonly keys: Int32Array;
  readonly standings: Uint8Array;
  /** Words in a register. */
  private readonly width: number;
  private readonly memory: Int32Array;
  private readonly square = new Int32Array(32);
  private nextWord = 0;

  constructor(
    private readonly schedule: Schedule,
    runs: number,
  ) {
    const { axes, constants, registers, results } = schedule;
    const width = (this.width = lanesFor(registers, Math.ceil(runs / 32), 128));
    this.lanes = 32 * width;
    this.layout = new KeyLayout(results.length - masks, 1);
    this.keys = new Int32Array(this.lanes * this.layout.words);
    this.standings = new Uint8Array(this.lanes);
    this.memory = new Int32Array(registers * width);
    const fill = (register: number, word: number): unknown =>
      this.memory.fill(word, register * width, (register + 1) * width);
    lowAxes.slice(0, axes.length).forEach((word, axis) => fill(axis, word));
    constants.forEach((value, index) => fill(axes.length + index, -Number(value)));
  }

  evaluate(): void {
    const { memory, width } = this;
    const { axes, code } = this.schedule;
    for (let axis = lowAxes.length; axis < axes.length; axis++) {
      for (let word = 0; word < width; word++)
        memory[axis * width + word] = -(((this.nextWord + word) >>> (axis - lowAxes.length)) & 1);
    }
    this.nextWord += width;
    for (let at = 0; at < code.length; at += 4) {
      const result = code[at + 1] * width;
      const left = code[at + 2] * width;
      const right = code[at + 3] * width;
      if (code[at] === Op.Add)
        for (let word = 0; word < width; word++)
          memory[result + word] = memory[left + word] ^ memory[right + word];
      else
        for (let word = 0; word < width; word++)
          memory[result + word] = memory[left + word] & memory[right + word];
    }
    for (let word = 0; word < width; word++) this.gather(word);
  }

  decode(code: number): bigint {
    return BigInt(code);
  }

  private gather(word: number): void {
    const { memory, width, square, keys, standings } = this;
    const { results } = this.schedule;
    const { words } = this.layout;
    const admitted = memory[results[0] * width + word];
    const counted = admitted & memory[results[1] * width + word];
    for (let bit = 0; bit < 32; bit++)
      standings[32 * word + bit] = ((admitted >>> bit) & 1) + ((counted >>> bit) & 1);
    if (counted === 0) return;
    for (let part = 0; part < words; part++) {
      for (let row = 0, result = masks + 32 * part; row < 32; row++, result++)
        square[row] = result < results.length ? memory[results[result] * width + word] : 0;
      transpose(square);
      for (let bit = 0; bit < 32; bit++) keys[(32 * word + bit) * words + part] = square[bit];
    }
  }
}
