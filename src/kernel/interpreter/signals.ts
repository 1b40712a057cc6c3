const slots = { interrupts: 0, waitingCell: 1, unreadOutputs: 2 } as const;
const mostUnreadOutputs = 500;

/** The memory that the two threads share. Unlike a message, it reaches a thread that is busy. */
export class Signals {
  /** The first word is not zero while an interrupt is on its way. */
  readonly words: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(4 * Object.keys(slots).length)) {
    this.words = new Int32Array(memory);
  }

  /** True from an interrupt until the cells' thread gets round to the message that goes with it. */
  get isInterrupting(): boolean {
    return Atomics.load(this.words, slots.interrupts) > 0;
  }

  raiseInterrupt(): void {
    Atomics.add(this.words, slots.interrupts, 1);
  }

  acknowledgeInterrupt(): void {
    Atomics.sub(this.words, slots.interrupts, 1);
  }

  offerCell(serial: number): void {
    Atomics.store(this.words, slots.waitingCell, serial);
  }

  /** Succeeds for one thread only: either the cell starts, or it is called off and never will. */
  claimCell(serial: number): boolean {
    return Atomics.compareExchange(this.words, slots.waitingCell, serial, 0) === serial;
  }

  /** Holds back a cell that prints faster than the other thread reads. */
  beforeOutput(): void {
    const unread = Atomics.add(this.words, slots.unreadOutputs, 1) + 1;
    if (unread > mostUnreadOutputs) Atomics.wait(this.words, slots.unreadOutputs, unread);
  }

  afterOutput(): void {
    Atomics.sub(this.words, slots.unreadOutputs, 1);
    Atomics.notify(this.words, slots.unreadOutputs);
  }
}
