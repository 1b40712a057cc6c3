import type { Control } from "../../../system/control.js";
import type { Reply, Request } from "../drivers/protocol.js";

/** A way to put scripts to one installed solver, one at a time. After any exception, the next call starts afresh. */
export interface Runner {
  /** Gets ready for `run`, so that starting does not count against a query's time. Throws `SolverFault`. */
  start(control: Control): Promise<void>;
  /** Throws `SolverFault`. */
  run(request: Request, seconds: number, control: Control): Promise<Reply>;
  stop(): Promise<void>;
}

/** The message follows the solver's name, as in `was killed by SIGABRT`. */
export class SolverFault extends Error {
  override name = "SolverFault";
}

/** Nothing more that it says of this query is believed. */
export class WrongModel extends SolverFault {
  override name = "WrongModel";
}

/** The solver is in order, and the query is too hard for it. */
export class NoAnswer extends SolverFault {
  override name = "NoAnswer";
}

export class SolverTimeout extends NoAnswer {
  override name = "SolverTimeout";

  constructor(seconds: number) {
    super(`gave no answer within ${Number(seconds.toPrecision(3))} s`);
  }
}

const pollMilliseconds = 20;

/** Waits for the work, until the time is up or the user interrupts. Its timer is what keeps Node alive meanwhile. */
export function watch<Result>(work: Promise<Result>, seconds: number, control: Control): Promise<Result> {
  const deadline = performance.now() + seconds * 1000;
  let timer: NodeJS.Timeout;
  const stopped = new Promise<never>((_, reject) => {
    timer = setInterval(() => {
      try {
        control.checkpoint();
      } catch (interruption) {
        reject(interruption);
      }
      // If this thread has been busy, an answer that came in time is read first.
      if (performance.now() > deadline) setImmediate(() => reject(new SolverTimeout(seconds)));
    }, pollMilliseconds);
  });
  return Promise.race([work, stopped]).finally(() => clearInterval(timer));
}

const longestExcerpt = 200;

/** A solver's own words, on one line and short enough for a verdict's reason. */
export function excerpt(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line.length > longestExcerpt ? `${line.slice(0, longestExcerpt)}…` : line;
}
