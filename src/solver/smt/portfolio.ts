import { refuse } from "../../language/text/diagnostics.js";
import type { Field } from "../../language/overture/field.js";
import { type Control, Interrupted } from "../../system/control.js";
import type { Answer, BackendName, Query, SolverSettings } from "../query.js";
import { Backend } from "./backend.js";
import { type Abilities, hasFiniteField, isSmall } from "./encodings.js";

type Unknown = Extract<Answer, { status: "unknown" }>;

/** Under `auto`, the part of the time that cvc5 may take. Z3 gets what is left. */
const cvc5Share = 3 / 4;

const finiteFieldAdvice =
  "a field this large needs cvc5's finite fields, which `prelude setup cvc5` installs";

/** The SMT solvers, and the choice among them. */
export class Portfolio {
  private readonly backends: Record<BackendName, Backend> = {
    cvc5: new Backend("cvc5"),
    "cvc5-wasm": new Backend("cvc5-wasm"),
    z3: new Backend("z3"),
  };
  private closings = 0;

  constructor(private readonly settings: SolverSettings) {}

  /** Throws `InputError` unless that solver is there and works. */
  async require(name: BackendName, control: Control): Promise<Abilities> {
    const status = await this.backends[name].status(control);
    if (status.state === "ready") return status;
    // The user may mend it, and ask again.
    await this.backends[name].close();
    const hint = status.remedy;
    if (status.state === "missing")
      refuse("solver-missing", `The solver ${name} is not installed.`, { hint });
    const message = `The solver ${name} (${status.location}) failed its self-test: it ${status.problem}`;
    refuse("solver-broken", message.replace(/\.?$/, "."), { hint });
  }

  solve(query: Query, outer: Control): Promise<Answer> {
    const control = this.untilClosed(outer);
    const { solver } = this.settings;
    return solver === "auto" ? this.solveWithBest(query, control) : this.solveWith(solver, query, control);
  }

  /** Queries under way are interrupted. */
  async close(): Promise<void> {
    this.closings++;
    await Promise.all(Object.values(this.backends).map((backend) => backend.close()));
  }

  private untilClosed(control: Control): Control {
    const { closings } = this;
    return {
      progress: (...report) => control.progress(...report),
      checkpoint: () => {
        if (this.closings !== closings) throw new Interrupted();
        control.checkpoint();
      },
    };
  }

  private async solveWith(name: BackendName, query: Query, control: Control): Promise<Answer> {
    const abilities = await this.require(name, control);
    const { timeoutSeconds } = this.settings;
    const { answer } = await this.backends[name].solve(query, { timeoutSeconds }, control);
    if (answer.status !== "unknown" || suits(query.terms.field, abilities)) return answer;
    return withReason(
      answer,
      name === "cvc5" ? finiteFieldAdvice : "a field this large needs cvc5's finite fields",
    );
  }

  private async solveWithBest(query: Query, control: Control): Promise<Answer> {
    const { timeoutSeconds } = this.settings;
    const { field } = query.terms;
    const cvc5 = await this.cvc5For(field, control);
    const first = await cvc5?.solve(query, { timeoutSeconds: timeoutSeconds * cvc5Share }, control);
    if (first && first.answer.status !== "unknown") return first.answer;
    const rest = Math.max(timeoutSeconds - (first?.seconds ?? 0), timeoutSeconds * (1 - cvc5Share));
    const { answer } = await this.backends.z3.solve(query, { timeoutSeconds: rest }, control);
    if (answer.status !== "unknown") return answer;
    if (first?.answer.status === "unknown") {
      const bothTimedOut = first.answer.cause === "timeout" && answer.cause === "timeout";
      if (!bothTimedOut)
        return withReason(first.answer, answer.cause === "timeout" ? "z3 ran out of time" : answer.reason);
      return { ...first.answer, reason: `${cvc5!.name} and z3 gave no answer within ${timeoutSeconds} s` };
    }
    return isSmall(field) ? answer : withReason(answer, finiteFieldAdvice);
  }

  private async cvc5For(field: Field, control: Control): Promise<Backend | undefined> {
    for (const backend of [this.backends.cvc5, this.backends["cvc5-wasm"]]) {
      const status = await backend.status(control);
      if (status.state === "ready" && suits(field, status)) return backend;
    }
    return undefined;
  }
}

/** Otherwise there are only integers modulo p, which are a last resort. */
function suits(field: Field, abilities: Abilities): boolean {
  return hasFiniteField(field, abilities) || isSmall(field);
}

function withReason(answer: Unknown, more: string): Unknown {
  return { ...answer, reason: `${answer.reason}; ${more}` };
}
