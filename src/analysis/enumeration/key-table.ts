/** Numbers keys of a fixed count of 32-bit words, in order of arrival. */
export class KeyTable {
  size = 0;
  /** Entry i has the words from `i * words`. */
  keys: Int32Array;
  /** Open addressing; holds each entry plus 1. */
  private slots = new Int32Array(64);

  constructor(readonly words: number) {
    this.keys = new Int32Array(32 * words);
  }

  /** The entry of the key that starts at `source[start]`. A new one gets the next number. */
  entryOf(source: Int32Array, start: number): number {
    const { words, keys, slots } = this;
    const mask = slots.length - 1;
    let slot = this.hash(source, start) & mask;
    for (let entry = slots[slot] - 1; entry >= 0; entry = slots[slot] - 1) {
      let word = 0;
      while (word < words && keys[entry * words + word] === source[start + word]) word++;
      if (word === words) return entry;
      slot = (slot + 1) & mask;
    }
    for (let word = 0; word < words; word++) keys[this.size * words + word] = source[start + word];
    slots[slot] = ++this.size;
    if (2 * this.size === slots.length) this.grow();
    return this.size - 1;
  }

  private hash(source: Int32Array, start: number): number {
    let hash = 0;
    for (let word = 0; word < this.words; word++) {
      hash = Math.imul(hash ^ source[start + word], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    }
    return hash ^ (hash >>> 15);
  }

  private grow(): void {
    const keys = new Int32Array(2 * this.keys.length);
    keys.set(this.keys);
    const slots = new Int32Array(2 * this.slots.length);
    const mask = slots.length - 1;
    for (let entry = 0; entry < this.size; entry++) {
      let slot = this.hash(keys, entry * this.words) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = entry + 1;
    }
    this.keys = keys;
    this.slots = slots;
  }
}
