import type { Control } from "../system/control.js";
import { decideWithoutSolver } from "./algebra/decide.js";
import { restored, withoutInverses } from "./inverses.js";
import type { Answer, BackendName, Effort, Query, Solver, SolverSettings, SolvingMethod } from "./query.js";
import { refutes } from "./replay.js";
import type { Portfolio } from "./smt/portfolio.js";
import { type SmtScript, smtComment, smtScript as plainScript } from "./smt/script.js";

export { type SmtScript, decideWithoutSolver, smtComment };

/** The query for any cvc5. The symbols that stand for inverses are in a comment, and not in the legend. */
export function smtScript(query: Query): SmtScript {
  const free = withoutInverses(query);
  if (!free) return plainScript(query);
  const { text, logic, legend } = plainScript(free.query);
  const inverses = legend.filter(({ variable }) => variable >= free.firstNew).map(({ symbol }) => symbol);
  const comment = smtComment(`Inverses, each y defined by x*y*x = x and y*x*y = y: ${inverses.join(", ")}`);
  return {
    text: `${comment.trimEnd()}\n${text}`,
    logic,
    legend: legend.filter(({ variable }) => variable < free.firstNew),
  };
}

export interface ManagedSolver extends Solver {
  /** Throws `InputError`, as `entails` would, if the settings name a solver that is missing or does not work. */
  ensureAvailable(control: Control): Promise<void>;
  /**
   * Ends its processes, which never keep Node alive, nor outlive it. A query under way throws `Interrupted`, and a later
   * one starts them again.
   */
  close(): Promise<void>;
}

/** `decide` is the front end of `auto`. Nothing is started until a query needs it. */
export function createSolver(settings: SolverSettings, decide = decideWithoutSolver): ManagedSolver {
  let loading: Promise<Portfolio> | undefined;
  const portfolio = (): Promise<Portfolio> =>
    (loading ??= import("./smt/portfolio.js").then(({ Portfolio }) => new Portfolio(settings)));

  async function solve(query: Query, control: Control): Promise<Answer> {
    const free = withoutInverses(query);
    if (!free) return (await portfolio()).solve(query, control);
    const answer = restored(await (await portfolio()).solve(free.query, control), free);
    const replays = answer.status !== "invalid" || refutes(answer.model, query);
    return replays ? answer : ourBug(answer.method, "gave a model that does not replay");
  }

  async function crossCheck(method: SolvingMethod, query: Query, control: Control): Promise<Answer> {
    const second = await solve(query, control);
    if (second.status === "invalid") return ourBug(method, `proved this, but ${second.method} refuted it`);
    if (second.status === "unknown") return { status: "valid", method };
    return { status: "valid", method, confirmedBy: second.method as BackendName };
  }

  async function entails(query: Query, control: Control, effort: Effort = "full"): Promise<Answer> {
    if (settings.solver !== "auto") return solve(query, control);
    const seconds = Math.max(settings.timeoutSeconds, leastFrontEndSeconds);
    const answer = within(seconds, control, (timed) => decide(query, timed, effort));
    if (!answer) {
      if (effort === "full") return solve(query, control);
      return { status: "unknown", cause: "too-large", reason: "algebra did not settle it quickly" };
    }
    if (answer.status === "invalid" && !refutes(answer.model, query))
      return ourBug(answer.method, "gave a model that does not replay");
    return answer.status === "valid" && settings.crossCheck
      ? crossCheck(answer.method, query, control)
      : answer;
  }

  return {
    entails,
    async ensureAvailable(control) {
      if (settings.solver !== "auto") await (await portfolio()).require(settings.solver, control);
    },
    async close() {
      await (await loading)?.close();
    },
  };
}

/** So that a short timeout on a busy machine does not send easy queries to a solver. */
const leastFrontEndSeconds = 1;

const outOfTime = new Error("The time ran out outside `within`.");

function within(
  seconds: number,
  control: Control,
  work: (timed: Control) => Answer | undefined,
): Answer | undefined {
  const deadline = performance.now() + 1000 * seconds;
  try {
    return work({
      progress: (...report) => control.progress(...report),
      checkpoint() {
        control.checkpoint();
        if (performance.now() > deadline) throw outOfTime;
      },
    });
  } catch (thrown) {
    if (thrown === outOfTime) return undefined;
    throw thrown;
  }
}

function ourBug(method: SolvingMethod, what: string): Answer {
  const reason = `${method} ${what}; this is a bug in prelude-kernel, so please report it with this program`;
  return { status: "unknown", method, cause: "disagreement", reason };
}
