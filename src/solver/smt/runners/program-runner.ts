import type { Control } from "../../../system/control.js";
import { type Reply, type Request, cvc5Arguments } from "../drivers/protocol.js";
import { type Runner, watch } from "./runner.js";
import { SolverProcess } from "./solver-process.js";

/** Runs cvc5's own program once for each query. It starts in milliseconds, so nothing is kept between queries. */
export class ProgramRunner implements Runner {
  constructor(private readonly path: string) {}

  async start(): Promise<void> {}

  async run({ script }: Request, seconds: number, control: Control): Promise<Reply> {
    const process = new SolverProcess({ path: this.path, args: cvc5Arguments });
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
