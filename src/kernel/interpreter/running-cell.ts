import { AsyncLocalStorage } from "node:async_hooks";
import type { InputError } from "../../language/text/diagnostics.js";
import type { Cell, Display } from "../../magics/session.js";
import { type Control, Interrupted } from "../../system/control.js";
import { keepHeapTight } from "../../system/heap.js";
import type { Output } from "../outputs.js";
import type { CellRequest, FromThread } from "./messages.js";
import type { Signals } from "./signals.js";

const progressMilliseconds = 100;

/** The cell that began the current work, which for a timer may have ended long ago. */
export const originatingCell = new AsyncLocalStorage<RunningCell>();

/** One run of a cell, on the cells' thread. */
export class RunningCell implements Control {
  /** As the session wants it. */
  readonly cell: Cell;
  /** Rejects when the cell is interrupted. */
  readonly interruption: Promise<never>;
  /** While its script is open: the bad input that it gave to calls which it did not await. */
  refusals: InputError[] | undefined;
  private reject!: (error: Error) => void;
  private wasInterrupted = false;
  private nextProgress = 0;

  constructor(
    private readonly serial: number,
    request: CellRequest,
    private readonly signals: Signals,
    private readonly post: (message: FromThread) => void,
  ) {
    const publish = ({ data, metadata, id }: Display): void =>
      this.output({ output_type: "display_data", data, metadata }, id);
    const outdate = (id: string, reason: string | undefined): void =>
      post({ kind: "outdate", serial, id, reason });
    this.cell = { ...request, control: this, publish, outdate };
    this.interruption = new Promise((_, reject) => (this.reject = reject));
    this.interruption.catch(() => {});
  }

  /** Call it just before the first step that changes anything. Throws if the cell has been called off. */
  start(): void {
    if (!this.signals.claimCell(this.serial)) throw new Interrupted();
  }

  interrupt(): void {
    this.wasInterrupted = true;
    this.reject(new Interrupted());
  }

  checkpoint(): void {
    if (this.wasInterrupted || this.signals.isInterrupting) throw new Interrupted();
    keepHeapTight();
  }

  /** Shows a bar with no percentage, unless there is progress or a result soon. */
  expectWork(): void {
    this.nextProgress = 0;
    this.post({ kind: "progress", serial: this.serial, label: "Working", done: 0, total: 0 });
  }

  progress(label: string, done: number, total: number): void {
    if (performance.now() < this.nextProgress) return;
    this.nextProgress = performance.now() + progressMilliseconds;
    this.post({ kind: "progress", serial: this.serial, label, done, total });
  }

  output(output: Output, id?: string): void {
    this.signals.beforeOutput();
    this.post({ kind: "output", serial: this.serial, output, id });
  }
}
