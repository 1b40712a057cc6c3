const none = new Int32Array(0);

/** A list of 32-bit integers, at half the size of an array. It takes no room until one of them differs from `blank`. */
export class Column {
  /** For `push`. */
  length = 0;
  private values = none;

  constructor(private readonly blank = 0) {}

  get(index: number): number {
    return index < this.values.length ? this.values[index] : this.blank;
  }

  set(index: number, value: number): void {
    const { values, blank } = this;
    if (index >= values.length) {
      if (value === blank) return;
      this.values = new Int32Array(Math.max(16, 2 * index)).fill(blank, values.length);
      this.values.set(values);
    }
    this.values[index] = value;
  }

  /** Gives its index. */
  push(value: number): number {
    this.set(this.length, value);
    return this.length++;
  }
}
