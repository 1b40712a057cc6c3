import type { Control } from "../system/control.js";
import { keepHeapTight } from "../system/heap.js";

/** Quick work shows no progress at all. */
const quietMilliseconds = 400;
const redrawMilliseconds = 100;
const barWidth = 20;
const eraseLine = "\r\x1b[K";

interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/**
 * Standard output and error, with one progress line that any other output replaces.
 *
 * Ctrl-C is left to end the process. A handler would run only between tasks, and so wait for a long computation.
 */
export class Terminal implements Control {
  private nextDraw = performance.now() + quietMilliseconds;
  private showsProgress = false;

  constructor(
    private readonly output: Stream,
    private readonly errors: Stream,
  ) {}

  checkpoint(): void {
    keepHeapTight();
  }

  progress(label: string, done: number, total: number): void {
    if (!this.errors.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + redrawMilliseconds;
    const share = total > 0 ? Math.min(1, Math.max(0, done / total)) : 0;
    const bar = "#".repeat(Math.round(share * barWidth)).padEnd(barWidth, "-");
    const line = `[${bar}] ${Math.floor(share * 100)}% ${label.replace(/\p{Cc}/gu, " ")}`;
    this.errors.write(eraseLine + line.slice(0, (this.errors.columns || 80) - 1));
    this.showsProgress = true;
  }

  clearProgress(): void {
    if (this.showsProgress) this.errors.write(eraseLine);
    this.showsProgress = false;
  }

  print(text: string): void {
    this.clearProgress();
    this.output.write(`${text}\n`);
  }

  warn(text: string): void {
    this.clearProgress();
    this.errors.write(`${text}\n`);
  }
}
