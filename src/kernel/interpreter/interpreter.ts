import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Completeness, Completions, Display } from "../../magics/session.js";
import { Interrupted } from "../../system/control.js";
import { type Output, plainError } from "../outputs.js";
import type { Calls, CellRequest, FromThread, Outcome, Stray } from "./messages.js";
import { Signals } from "./signals.js";

/** How long a cell has to stop by itself, before its script is ended by force. */
const graceMilliseconds = 150;
const closeMilliseconds = 1000;

/** Who is shown a cell's outputs. */
export interface Audience {
  /** `id` is the session's, for a result that may go out of date. */
  output(output: Output, id?: string): void;
  /** Of a result of this cell or an earlier one. No reason takes the mark off. */
  outdate(id: string, reason: string | undefined): void;
  progress(label: string, done: number, total: number): void;
}

interface Thread {
  worker: Worker;
  signals: Signals;
}

/** Runs cells on a thread of their own, one call at a time, so that the caller's thread stays free. */
export class Interpreter {
  private thread: Thread | undefined;
  private serial = 0;
  private readonly waiting = new Map<
    number,
    { resolve(answer: unknown): void; reject(error: Error): void }
  >();
  /** Kept after a cell ends, for what its timers print. */
  private readonly audiences = new Map<number, Audience>();
  /** Why the last thread ended, until the user has been told. */
  private loss: string | undefined;

  /** Starts loading what the first cell will need. */
  warmUp(): void {
    this.thread ??= this.start();
  }

  async execute(cell: CellRequest, audience: Audience): Promise<Outcome> {
    try {
      if (this.loss) throw new Error(this.loss);
      return await this.call("execute", cell, audience);
    } catch (thrown) {
      this.loss = undefined;
      return { error: plainError("KernelError", (thrown as Error).message) };
    }
  }

  complete(code: string, cursor: number): Promise<Completions> {
    return this.call("complete", { code, cursor });
  }

  inspect(code: string, cursor: number): Promise<Display | undefined> {
    return this.call("inspect", { code, cursor });
  }

  isComplete(code: string): Promise<Completeness> {
    return this.call("isComplete", { code });
  }

  /** What the last cells' timers throw within a little while. */
  async linger(): Promise<Stray[]> {
    return this.thread ? this.call("linger", {}).catch(() => []) : [];
  }

  interrupt(): void {
    if (!this.thread) return;
    const { worker, signals } = this.thread;
    // Loading and compiling cannot be stopped. But a cell that has not started need not wait for them.
    if (signals.claimCell(this.serial)) {
      this.audiences.delete(this.serial);
      const { name, message } = new Interrupted();
      this.settle(this.serial)?.resolve({ error: plainError(name, message) });
    }
    const wasInterrupting = signals.isInterrupting;
    signals.raiseInterrupt();
    worker.postMessage({ kind: "interrupt" });
    if (!wasInterrupting) void this.insist(this.thread);
  }

  /** Ends the thread and the solvers. Those also die with the process, so this need not wait long. */
  async close(): Promise<void> {
    if (!this.thread) return;
    const { worker } = this.thread;
    this.interrupt();
    const closed = this.call("close", {}).catch(() => {});
    const ended = closed.then(() => worker.terminate());
    await Promise.race([ended, sleep(closeMilliseconds, undefined, { ref: false })]);
    void worker.terminate();
  }

  private async insist(thread: Thread): Promise<void> {
    const isStuck = (): boolean => this.thread === thread && thread.signals.isInterrupting;
    for (await sleep(graceMilliseconds); isStuck(); await sleep(graceMilliseconds)) {
      // Node can be built without the inspector. Then only loops and magics stop.
      if (process.features.inspector) (await import("./force-stop.js")).requestForceStop();
    }
  }

  private call<Kind extends keyof Calls>(
    kind: Kind,
    question: Calls[Kind]["question"],
    audience?: Audience,
  ): Promise<Calls[Kind]["answer"]> {
    const { worker, signals } = (this.thread ??= this.start());
    const serial = ++this.serial;
    if (audience) {
      this.audiences.set(serial, audience);
      signals.offerCell(serial);
    }
    worker.postMessage({ kind, serial, ...question });
    return new Promise((resolve, reject) => this.waiting.set(serial, { resolve, reject }));
  }

  private settle(serial: number): ReturnType<typeof this.waiting.get> {
    const waiter = this.waiting.get(serial);
    this.waiting.delete(serial);
    return waiter;
  }

  private start(): Thread {
    const signals = new Signals();
    const worker = new Worker(new URL("./thread.js", import.meta.url), { workerData: signals.memory });
    let cause = "A cell ended its own thread";
    worker.on("message", (message: FromThread) => this.receive(message, signals));
    worker.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      cause =
        code === "ERR_WORKER_OUT_OF_MEMORY"
          ? "The kernel ran out of memory"
          : `The kernel failed (${message})`;
    });
    worker.on("exit", () => {
      this.thread = undefined;
      this.loss = `${cause}. The codebase and the variables are lost: run the cells again.`;
      for (const serial of this.waiting.keys()) this.settle(serial)?.reject(new Error(this.loss));
    });
    return { worker, signals };
  }

  private receive(message: FromThread, signals: Signals): void {
    const { serial } = message;
    switch (message.kind) {
      case "answer":
        return this.settle(serial)?.resolve(message.answer);
      case "failure":
        return this.settle(serial)?.reject(new Error(message.message));
      case "progress":
        return this.audiences.get(serial)?.progress(message.label, message.done, message.total);
      case "outdate":
        return this.audiences.get(serial)?.outdate(message.id, message.reason);
      case "output":
        signals.afterOutput();
        return this.audiences.get(serial)?.output(message.output, message.id);
    }
  }
}
