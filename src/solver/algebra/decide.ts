import type { Control } from "../../system/control.js";
import type { Answer, Effort, Query, SolvingMethod } from "../query.js";
import { modelOf } from "../simulation/evaluate.js";
import { simulate } from "../simulation/simulate.js";
import { Algebra } from "./algebra.js";
import { Budget } from "./budget.js";
import { type Outcome, SolvedForm } from "./solved-form.js";

/** The steps that a method may take: a fixed number, and more for each term of the query. */
interface Allowance {
  readonly fixed: number;
  readonly perTerm: number;
}

const mostTerms = 40_000_000;
const shortcut: Allowance = { fixed: 10_000, perTerm: 10 };
const simulation: Allowance = { fixed: 500_000, perTerm: 200 };
const algebraic: Record<Effort, Allowance> = {
  quick: { fixed: 500_000, perTerm: 50 },
  full: { fixed: 16_000_000, perTerm: 200 },
};

/** Tries simulation, algebra and word-level reasoning, each within a budget. Undefined hands over to an SMT solver. */
export function decideWithoutSolver(
  query: Query,
  control: Control,
  effort: Effort = "full",
): Answer | undefined {
  const budget = new Budget(Infinity, control);
  const form = budget.attempt(() => new SolvedForm(query, budget), mostTerms);
  if (!form) return undefined;
  const steps = ({ fixed, perTerm }: Allowance): number => fixed + perTerm * form.terms.count;
  const answer = (method: SolvingMethod, allowance: Allowance, work: () => Outcome): Answer | undefined => {
    const outcome = budget.attempt(work, steps(allowance));
    if (outcome === "valid") return { status: "valid", method };
    return outcome && { status: "invalid", method, model: modelOf(form, outcome) };
  };
  const algebra = new Algebra(form, budget);
  // Simulation cannot refute what this proves, so going first changes no answer, and most obligations end here.
  return (
    answer("algebra", shortcut, () => (algebra.provesDirectly() ? "valid" : undefined)) ??
    answer("simulation", simulation, () => simulate(form, algebra, budget)) ??
    answer("algebra", algebraic[effort], () => algebra.decide())
  );
}
