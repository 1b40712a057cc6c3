import { type Control, unattended } from "../../system/control.js";
import type { Answer, BackendName, Model, Query } from "../query.js";
import { ask } from "./ask.js";
import { encodingsFor } from "./encodings.js";
import { type BackendKind, type Installation, backendKinds } from "./installations.js";
import { NoAnswer, SolverFault, SolverTimeout, WrongModel, watch } from "./runners/runner.js";
import { type EncodingOptions, encodeQuery } from "./script.js";
import { type Fitness, selfTest } from "./self-test.js";

type Tested = Installation & Fitness;

export type BackendStatus = Tested | { state: "missing"; remedy: string };

export interface SolveOptions extends Partial<Omit<EncodingOptions, "dialect">> {
  timeoutSeconds: number;
}

export interface Attempt {
  answer: Answer;
  /** From the query's being sent to the answer. Starting the solver is not in it. */
  seconds: number;
  /** The solver's own time for `(check-sat)`, where it tells. */
  solvingMilliseconds?: number;
}

/** Where there are two encodings to try, the part of the time that the first may take. */
const firstEncodingShare = 1 / 3;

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

  /** Ends its processes once the queries under way are done, and forgets the self-tests. A later query starts afresh. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      await Promise.all([...this.tested.values()].map(({ runner }) => runner.stop()));
      this.tested.clear();
    }, unattended);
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
    const status = await this.choose(control);
    if (status.state !== "ready")
      return { answer: this.unknown(new SolverFault("is not available")), seconds: 0 };
    const { runner, dialect, deepestTerm } = status;
    const { timeoutSeconds, literal } = options;
    const plan = options.encoding ? [options.encoding] : encodingsFor(query.terms.field, status);
    let seconds = 0;
    let firstFault: SolverFault | undefined;
    for (let index = 0; ; index++) {
      const isLast = index === plan.length - 1;
      const allowed = isLast ? timeoutSeconds - seconds : timeoutSeconds * firstEncodingShare;
      let sent: number | undefined;
      try {
        const encoded = encodeQuery(query, { dialect, encoding: plan[index], literal, deepestTerm }, control);
        if (!encoded) throw new NoAnswer("cannot be given so large a query");
        await runner.start(control);
        sent = performance.now();
        const { counterexample, solvingMilliseconds } = await ask(runner, query, encoded, allowed, control);
        return {
          answer: this.decided(counterexample),
          seconds: seconds + secondsSince(sent),
          solvingMilliseconds,
        };
      } catch (fault) {
        if (!(fault instanceof SolverFault)) throw fault;
        seconds += sent === undefined ? 0 : Math.min(allowed, secondsSince(sent));
        if (fault instanceof WrongModel) return { answer: this.unknown(fault), seconds };
        if (!(fault instanceof NoAnswer)) firstFault ??= fault;
        if (!isLast) continue;
        // Integers get no share of the time in a large field, unless finite fields break down.
        if (firstFault && !options.encoding && plan[index] === "finite-field" && seconds < timeoutSeconds) {
          plan.push("integers");
          continue;
        }
        const whole = fault instanceof SolverTimeout ? new SolverTimeout(timeoutSeconds) : fault;
        return { answer: this.unknown(firstFault ?? whole), seconds };
      }
    }
  }

  private decided(model: Model | undefined): Answer {
    return model ? { status: "invalid", method: this.name, model } : { status: "valid", method: this.name };
  }

  private unknown(fault: SolverFault): Answer {
    const cause =
      fault instanceof SolverTimeout ? "timeout" : fault instanceof NoAnswer ? "too-large" : "solver-fault";
    return { status: "unknown", method: this.name, cause, reason: `${this.name} ${fault.message}` };
  }
}

function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}
