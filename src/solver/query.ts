import type { Formula, Terms } from "../language/overture/terms.js";
import type { Variable } from "../language/overture/variables.js";
import type { Control } from "../system/control.js";

/**
 * Do the assumptions entail the goal, in `terms.field`? With `terms.falsity()` as the goal, it asks whether they
 * can be met.
 *
 * Assumptions come in program order, and an assignment is `Equal(variable, value)` with a variable that no earlier
 * assumption mentions. Solvers may use that to go faster, never to be right.
 */
export interface Query {
  readonly terms: Terms;
  readonly assumptions: readonly Formula[];
  readonly goal: Formula;
}

/** A variable that it leaves out is 0. */
export type Model = ReadonlyMap<Variable, bigint>;

export type BackendName = "cvc5" | "cvc5-wasm" | "z3";

export type SolverChoice = "auto" | BackendName;

export type SolvingMethod = "simulation" | "algebra" | "word-level" | BackendName;

export type UnknownCause = "timeout" | "too-large" | "solver-fault" | "disagreement";

export type Answer =
  | { status: "valid"; method: SolvingMethod; confirmedBy?: BackendName }
  /** The model meets the assumptions and not the goal. */
  | { status: "invalid"; method: SolvingMethod; model: Model }
  | { status: "unknown"; method?: SolvingMethod; cause: UnknownCause; reason: string };

export interface SolverSettings {
  readonly solver: SolverChoice;
  /** For each query. */
  readonly timeoutSeconds: number;
  /** Has an SMT solver confirm what was proved without one. */
  readonly crossCheck: boolean;
}

export const defaultSolverSettings: SolverSettings = {
  solver: "auto",
  timeoutSeconds: 30,
  crossCheck: false,
};

/**
 * `quick` is for a guess that something cheaper will do, when a full attempt follows: under `auto` it uses a small
 * budget and starts no SMT solver, except to cross-check a proof. A named solver treats both alike.
 */
export type Effort = "quick" | "full";

export interface Solver {
  /** An `invalid` answer has been replayed against the query. */
  entails(query: Query, control: Control, effort?: Effort): Promise<Answer>;
}
