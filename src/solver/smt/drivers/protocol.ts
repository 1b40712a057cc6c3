import { writeSync } from "node:fs";
import { createInterface } from "node:readline";

/** A driver is a long-lived program. It prints this line, then answers each `Request` with a `Reply`, as lines of JSON. */
export const greeting = "ready";

export interface Request {
  script: string;
  /** The symbols whose values are wanted, if the answer is `sat`. */
  symbols: string[];
}

export interface Reply {
  /** What the solver printed: its answer, then any values. */
  output: string;
  /** What it printed on standard error. */
  complaints?: string;
  /** Of a program that the driver runs for each query. */
  exitStatus?: number;
  /** The driver's memory after the query, where it tells. */
  residentBytes?: number;
  /** The solver's own time for `(check-sat)`, where the driver can tell. */
  solvingMilliseconds?: number;
}

/** For cvc5's own program, which gets a whole script at once, and would call `get-value` after `unsat` an error. */
export const cvc5Arguments = ["--lang=smt2", "--no-incremental", "--dump-models"];

/** Any exception ends the driver, since the solver's memory can no longer be trusted. */
export async function serve(
  load: () => Promise<(request: Request) => Promise<Reply>>,
  lastWords = (): string => "",
): Promise<void> {
  process.on("uncaughtException", (error) => {
    // Node's own report would quote a line of minified code, and this machine's paths.
    writeSync(2, `${error?.message ?? error}\n${lastWords()}`);
    process.exit(1);
  });
  const answer = await load();
  process.stdout.write(`${greeting}\n`);
  for await (const line of createInterface({ input: process.stdin })) {
    process.stdout.write(`${JSON.stringify(await answer(JSON.parse(line) as Request))}\n`);
  }
  // Z3's threads would keep the process alive.
  process.exit(0);
}
