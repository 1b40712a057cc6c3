import type { Control } from "../../../system/control.js";
import type { Reply, Request } from "../drivers/protocol.js";
import { type Runner, watch } from "./runner.js";
import { type CommandLine, SolverProcess } from "./solver-process.js";

/** Runs a program once for each query. It reads the script from standard input, and prints a model after `sat`. */
export class ProgramRunner implements Runner {
  constructor(private readonly commandLine: CommandLine) {}

  async start(): Promise<void> {}

  async run({ script }: Request, seconds: number, control: Control): Promise<Reply> {
    const process = new SolverProcess(this.commandLine);
    try {
      process.send(script);
      await watch(process.finish(), seconds, control);
      return { output: process.output, complaints: process.complaints };
    } finally {
      await process.stop();
    }
  }

  async stop(): Promise<void> {}
}
