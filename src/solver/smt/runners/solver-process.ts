import { TetheredProcess } from "../../../system/tethered.js";
import { SolverFault, excerpt } from "./runner.js";

export interface CommandLine {
  readonly path: string;
  readonly args: readonly string[];
}

const mostOutput = 2 ** 27;
const mostComplaints = 2 ** 16;

/** A solver's process, whose output is kept within bounds. */
export class SolverProcess {
  /** Standard output that has not been taken yet. */
  output = "";
  /** The start of standard error since the last `send`. */
  complaints = "";
  private readonly process: TetheredProcess;
  private ending: string | undefined;
  private hasLine = false;
  private wake = (): void => {};

  constructor({ path, args }: CommandLine) {
    this.process = new TetheredProcess(path, args);
    const { stdout, stderr } = this.process.child;
    stdout.setEncoding("utf8").on("data", (text: string) => this.receive(text));
    stderr.setEncoding("utf8").on("data", (text: string) => {
      if (this.complaints.length < mostComplaints) this.complaints += text;
    });
    void this.process.ended.then((ending) => this.end(ending));
  }

  /** It is running, and has said nothing unasked. */
  get isIdle(): boolean {
    return this.ending === undefined && this.output === "";
  }

  send(text: string): void {
    this.complaints = "";
    this.process.child.stdin.write(text);
  }

  /** Throws `SolverFault` if the process ends first. */
  async takeLine(): Promise<string> {
    await this.until(() => this.hasLine || this.ending !== undefined);
    if (!this.hasLine) throw this.fault();
    const end = this.output.indexOf("\n");
    const line = this.output.slice(0, end);
    this.output = this.output.slice(end + 1);
    this.hasLine = this.output.includes("\n");
    return line;
  }

  /** Closes its input, and waits for it to end. Throws `SolverFault` unless it ends well. */
  async finish(): Promise<void> {
    this.process.child.stdin.end();
    await this.until(() => this.ending !== undefined);
    if (this.process.child.exitCode !== 0 || this.output.length > mostOutput) throw this.fault();
  }

  stop(): Promise<void> {
    return this.process.stop();
  }

  private receive(text: string): void {
    if (this.output.length > mostOutput) return this.end("printed far more than an answer");
    this.output += text;
    this.hasLine ||= text.includes("\n");
    this.wake();
  }

  private end(ending: string): void {
    this.ending ??= ending;
    this.wake();
  }

  private async until(isDone: () => boolean): Promise<void> {
    while (!isDone()) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  private fault(): SolverFault {
    const said = /^\(error\b.*/m.exec(this.output.slice(0, mostComplaints))?.[0] ?? this.complaints;
    // A Python traceback names its error last.
    const words = excerpt(/^\w*Error: .*/m.exec(said)?.[0] ?? said);
    return new SolverFault(words ? `${this.ending}: ${words}` : this.ending);
  }
}
