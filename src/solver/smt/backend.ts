import type { Control } from "../../system/control.js";
import type { Answer, BackendName, Query, UnknownCause } from "../query.js";
import { ask } from "./ask.js";
import { encodingFor } from "./encodings.js";
import { type BackendKind, type Installation, backendKinds } from "./installations.js";
import { SolverFault, SolverTimeout, watch } from "./runners/runner.js";
import { type EncodingOptions, encodeQuery } from "./script.js";
import { type Fitness, selfTest } from "./self-test.js";

type Tested = Installation & Fitness;

export type BackendStatus = Tested | { state: "missing"; remedy: string };

export interface SolveOptions extends Partial<EncodingOptions> {
  timeoutSeconds: number;
}

export interface Attempt {
  answer: Answer;
  /** From the query's being sent to the answer. Starting the solver is not in it. */
  seconds: number;
  /** The solver's own time for `(check-sat)`, where it tells. */
  solvingMilliseconds?: number;
}

/** One solver, by name: the best installation of it that passes the self-test. It starts on first use. */
export class Backend {
  private readonly tested = new Map<string, Tested>();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly name: BackendName,
    private readonly kind: BackendKind = backendKinds[name],
  ) {}

  /** It looks again each time, so a solver that is installed meanwhile is found. */
  status(control: Control): Promise<BackendStatus> {
    return this.inTurn(() => this.choose(control), control);
  }

  /** An `invalid` answer has been replayed. A fault of the solver's is an `unknown` answer. */
  solve(query: Query, options: SolveOptions, control: Control): Promise<Attempt> {
    return this.inTurn(() => this.attempt(query, options, control), control);
  }

  /** Ends its processes. A query under way is answered `unknown`, and a later one starts them again. */
  async close(): Promise<void> {
    await Promise.all([...this.tested.values()].map(({ runner }) => runner.stop()));
  }

  /** A solver takes one query at a time. */
  private inTurn<Result>(work: () => Promise<Result>, control: Control): Promise<Result> {
    const previous = this.turn;
    const result = watch(previous, Infinity, control).then(work);
    this.turn = result.then(
      () => {},
      () => previous,
    );
    return result;
  }

  private async choose(control: Control): Promise<BackendStatus> {
    const found: Tested[] = [];
    for (const installation of this.kind.find()) {
      const tested = this.tested.get(installation.location) ?? {
        ...installation,
        ...(await selfTest(installation, control)),
      };
      this.tested.set(installation.location, tested);
      if (tested.state === "ready" && tested.hasFiniteFields) return tested;
      found.push(tested);
    }
    return (
      found.find(({ state }) => state === "ready") ??
      found[0] ?? { state: "missing", remedy: this.kind.howToGet() }
    );
  }

  private async attempt(query: Query, options: SolveOptions, control: Control): Promise<Attempt> {
    const { name: method } = this;
    const status = await this.choose(control);
    if (status.state !== "ready")
      return { answer: this.unknown("solver-fault", "is not available"), seconds: 0 };
    const encoding = options.encoding ?? encodingFor(query.terms.field, status.hasFiniteFields);
    const encoded = encodeQuery(query, { ...options, encoding }, control);
    if (!encoded)
      return { answer: this.unknown("too-large", "cannot be given so large a query"), seconds: 0 };
    let sent: number | undefined;
    const elapsed = (): number => (sent === undefined ? 0 : (performance.now() - sent) / 1000);
    try {
      await status.runner.start(control);
      sent = performance.now();
      const response = await ask(status.runner, query, encoded, options.timeoutSeconds, control);
      const { counterexample: model, solvingMilliseconds } = response;
      const answer: Answer = model ? { status: "invalid", method, model } : { status: "valid", method };
      return { answer, seconds: elapsed(), solvingMilliseconds };
    } catch (fault) {
      if (!(fault instanceof SolverFault)) throw fault;
      const cause = fault instanceof SolverTimeout ? "timeout" : "solver-fault";
      return { answer: this.unknown(cause, fault.message), seconds: elapsed() };
    }
  }

  private unknown(cause: UnknownCause, what: string): Answer {
    return { status: "unknown", method: this.name, cause, reason: `${this.name} ${what}` };
  }
}
