import { inspect } from "node:util";
import { InputError } from "../../language/text/diagnostics.js";
import { createSession } from "../../magics/create-session.js";
import type { Completeness, Completions, Display } from "../../magics/session.js";
import type { TypeScriptCells } from "../typescript/adapter.js";
import { describeError } from "./errors.js";
import type { Outcome } from "./messages.js";
import type { RunningCell } from "./running-cell.js";
import type { Signals } from "./signals.js";
import { filesAreDone, timersAreDone } from "./strays.js";

/** Sends each cell to the magics or to TypeScript. */
export class Evaluator {
  private readonly session = createSession();
  private loading: Promise<TypeScriptCells> | undefined;

  constructor(private readonly signals: Signals) {}

  async execute(running: RunningCell): Promise<Outcome> {
    const isMagic = this.session.owns(running.cell.code);
    try {
      await (isMagic ? this.runMagics(running) : this.runScript(running));
      return { provenance: this.session.provenance() };
    } catch (thrown) {
      const error = describeError(thrown, isMagic ? "magic" : "script");
      return { error, provenance: this.session.provenance() };
    }
  }

  async complete(code: string, cursor: number): Promise<Completions> {
    return (this.session.owns(code) ? this.session : await this.typescript()).complete(code, cursor);
  }

  async inspect(code: string, cursor: number): Promise<Display | undefined> {
    return (this.session.owns(code) ? this.session : await this.typescript()).inspect(code, cursor);
  }

  async isComplete(code: string): Promise<Completeness> {
    return (this.session.owns(code) ? this.session : await this.typescript()).isComplete(code);
  }

  /** Only a script can have set a timer. */
  async linger(): Promise<void> {
    if (this.loading) await timersAreDone();
  }

  close(): Promise<void> {
    return this.session.close();
  }

  /** The compiler takes seconds to load, which a notebook of magics never pays. */
  private typescript(): Promise<TypeScriptCells> {
    return (this.loading ??= (async () => {
      const { TypeScriptCells } = await import("../typescript/adapter.js");
      if (process.features.inspector) {
        (await import("./force-stop.js")).allowForceStop(() => this.signals.isInterrupting);
      }
      return new TypeScriptCells(this.session, this.signals);
    })());
  }

  private runMagics(running: RunningCell): Promise<void> {
    running.start();
    // Until the work says how far it has come, which a solver never does.
    running.expectWork();
    const publish = (display: Display): void => {
      running.cell.publish(display);
      running.expectWork();
    };
    return this.session.execute({ ...running.cell, publish });
  }

  private async runScript(running: RunningCell): Promise<void> {
    const { cell } = running;
    await this.session.beginScript(cell);
    let value: unknown;
    const refusals: InputError[] = (running.refusals = []);
    try {
      if (cell.code.trim() === "") running.start();
      else value = await Promise.race([(await this.typescript()).run(running), running.interruption]);
      await this.session.settle();
      await filesAreDone();
      if (refusals.length === 1) throw refusals[0];
      if (refusals.length > 1) throw new InputError(refusals.flatMap(({ diagnostics }) => diagnostics));
    } catch (thrown) {
      await this.session.endScript(false);
      throw thrown;
    } finally {
      running.refusals = undefined;
    }
    await this.session.endScript(true);
    if (value === undefined) return;
    const plain = (): Display => ({ data: { "text/plain": inspect(value, { depth: 4 }) }, metadata: {} });
    const { data, metadata, id } = (await this.session.displayOf(value)) ?? plain();
    running.output({ output_type: "execute_result", execution_count: cell.count, data, metadata }, id);
  }
}
