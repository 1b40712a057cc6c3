/**
 * Evaluates a schedule on a block of runs at a time. Its first result says whether a run meets the precondition, the
 * second whether it is in the event, and the others make up its key.
 */
export interface Machine {
  /** Runs in a block. */
  readonly lanes: number;
  readonly layout: KeyLayout;
  /** After `evaluate`, lane i has its key from `i * layout.words`. */
  readonly keys: Int32Array;
  /** After `evaluate`, lane i has its `Standing`. */
  readonly standings: Uint8Array;
  /** Evaluates the next `count` runs. Only the last block may be short. */
  evaluate(count: number): void;
  /** The field value of a code in a key. */
  decode(code: number): bigint;
}

export enum Standing {
  Excluded,
  OutsideEvent,
  Counted,
}

/** The results before those in the key. */
export const masks = 2;

/** How codes of one width are packed into words, none of them split. */
export class KeyLayout {
  readonly words: number;
  private readonly perWord: number;

  constructor(
    codes: number,
    private readonly bits: number,
  ) {
    this.perWord = Math.floor(32 / bits);
    this.words = Math.max(1, Math.ceil(codes / this.perWord));
  }

  wordOf(position: number): number {
    return Math.floor(position / this.perWord);
  }

  shiftOf(position: number): number {
    return (position % this.perWord) * this.bits;
  }

  maskOf(position: number): number {
    return (-1 >>> (32 - this.bits)) << this.shiftOf(position);
  }

  codeAt(keys: Int32Array, entry: number, position: number): number {
    return (
      (keys[entry * this.words + this.wordOf(position)] & this.maskOf(position)) >>> this.shiftOf(position)
    );
  }
}

/** As many lanes as keep the registers within a few megabytes. */
export function lanesFor(registers: number, runs: number, most: number): number {
  return Math.max(1, Math.min(most, runs, Math.floor(2 ** 20 / registers)));
}
