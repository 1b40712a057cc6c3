import type { Control } from "../../../system/control.js";
import { type Reply, type Request, greeting } from "../drivers/protocol.js";
import { type Runner, SolverFault, SolverTimeout, excerpt, watch } from "./runner.js";
import { type CommandLine, SolverProcess } from "./solver-process.js";

const startSeconds = 60;

/** A solver keeps the memory that a hard query took, so its process is replaced after one. */
const hardQuerySeconds = 5;

function readGreeting(line: string): void {
  if (line.trim() !== greeting) throw new SolverFault(`did not start properly: ${excerpt(line)}`);
}

function readReply(line: string): Reply {
  try {
    const reply = JSON.parse(line) as Reply;
    if (typeof reply.output === "string") return reply;
  } catch {
    // Reported below.
  }
  throw new SolverFault(`printed something other than an answer: ${excerpt(line)}`);
}

/** Keeps one driver process warm. Replacing it after `queriesPerProcess`, or above `mostBytes`, bounds whatever the solver leaks. */
export class DriverRunner implements Runner {
  private process: SolverProcess | undefined;
  private queries = 0;

  constructor(
    private readonly commandLine: CommandLine,
    private readonly queriesPerProcess: number,
    private readonly mostBytes = Infinity,
  ) {}

  async start(control: Control): Promise<void> {
    if (this.process?.isIdle) return;
    await this.stop();
    this.process = new SolverProcess(this.commandLine);
    this.queries = 0;
    try {
      await this.receive(startSeconds, control, readGreeting);
    } catch (fault) {
      throw fault instanceof SolverTimeout
        ? new SolverFault(`did not start within ${startSeconds} s`)
        : fault;
    }
  }

  async run(request: Request, seconds: number, control: Control): Promise<Reply> {
    await this.start(control);
    const started = performance.now();
    this.process!.send(`${JSON.stringify(request)}\n`);
    const reply = await this.receive(seconds, control, readReply);
    const wasHard = performance.now() - started > hardQuerySeconds * 1000;
    const isLarge = (reply.residentBytes ?? 0) > this.mostBytes;
    if (++this.queries >= this.queriesPerProcess || wasHard || isLarge) await this.stop();
    return reply;
  }

  async stop(): Promise<void> {
    const { process } = this;
    this.process = undefined;
    await process?.stop();
  }

  private async receive<Result>(
    seconds: number,
    control: Control,
    read: (line: string) => Result,
  ): Promise<Result> {
    try {
      return read(await watch(this.process!.takeLine(), seconds, control));
    } catch (error) {
      await this.stop();
      throw error;
    }
  }
}
