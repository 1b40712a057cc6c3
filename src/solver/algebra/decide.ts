// Each function gives undefined to hand the query over to an SMT solver.
import type { Control } from "../../system/control.js";
import type { Answer, Effort, Query, SolvingMethod } from "../query.js";
import { modelOf } from "../simulation/evaluate.js";
import { refuteBySimulation } from "../simulation/simulate.js";
import { WordLevel } from "../words/words.js";
import { Algebra } from "./algebra.js";
import { Budget } from "./budget.js";
import { type Outcome, SolvedForm } from "./solved-form.js";

/** The steps that a method may take: a fixed number, and more for each term of the query. */
interface Allowance {
  readonly fixed: number;
  readonly perTerm: number;
}

const mostTerms = 16_000_000;
const shortcut: Allowance = { fixed: 10_000, perTerm: 10 };
const simulation: Allowance = { fixed: 500_000, perTerm: 200 };
const algebraic: Record<Effort, Allowance> = {
  quick: { fixed: 500_000, perTerm: 50 },
  full: { fixed: 16_000_000, perTerm: 200 },
};
const wordLevel: Record<Effort, Allowance> = {
  quick: { fixed: 2_000_000, perTerm: 200 },
  full: { fixed: 60_000_000, perTerm: 400 },
};

/** The methods, on one solved form. */
class Methods {
  private readonly algebra: Algebra;

  constructor(
    private readonly form: SolvedForm,
    private readonly budget: Budget,
  ) {
    this.algebra = new Algebra(form, budget);
  }

  inTurn(effort: Effort): Answer | undefined {
    if (this.form.hasVectors) return this.bySimulation() ?? this.byWords(effort) ?? this.byAlgebra("quick");
    // Simulation cannot refute what the shortcut proves, so going first changes no answer, and most obligations end there.
    const early = this.byShortcut() ?? this.bySimulation();
    if (early || !this.form.terms.field.isBinary) return early ?? this.byAlgebra(effort);
    return (
      this.byAlgebra("quick") ??
      this.byWords(effort) ??
      (effort === "full" ? this.byAlgebra(effort) : undefined)
    );
  }

  bySimulation(): Answer | undefined {
    return this.answer("simulation", simulation, () =>
      refuteBySimulation(this.form, this.algebra, this.budget),
    );
  }

  byAlgebra(effort: Effort): Answer | undefined {
    return this.answer("algebra", algebraic[effort], () => this.algebra.decide());
  }

  byWords(effort: Effort): Answer | undefined {
    if (!this.form.terms.field.isBinary) return undefined;
    return this.answer("word-level", wordLevel[effort], () => new WordLevel(this.form, this.budget).decide());
  }

  private byShortcut(): Answer | undefined {
    return this.answer("algebra", shortcut, () => (this.algebra.provesDirectly() ? "valid" : undefined));
  }

  private answer(
    method: SolvingMethod,
    { fixed, perTerm }: Allowance,
    work: () => Outcome,
  ): Answer | undefined {
    const outcome = this.budget.attempt(work, fixed + perTerm * this.form.terms.count);
    if (outcome === "valid") return { status: "valid", method };
    return outcome && { status: "invalid", method, model: modelOf(this.form, outcome) };
  }
}

function methodsFor(query: Query, control: Control): Methods | undefined {
  const budget = new Budget(Infinity, control);
  return budget.attempt(() => new Methods(new SolvedForm(query, budget), budget), mostTerms);
}

/** Refutes on corner and seeded random inputs. It never proves. */
export function simulate(query: Query, control: Control): Answer | undefined {
  return methodsFor(query, control)?.bySimulation();
}

/** By polynomials, in any field. */
export function decideByAlgebra(query: Query, control: Control, effort: Effort = "full"): Answer | undefined {
  return methodsFor(query, control)?.byAlgebra(effort);
}

/** As a circuit, in F_2. */
export function decideByWords(query: Query, control: Control, effort: Effort = "full"): Answer | undefined {
  return methodsFor(query, control)?.byWords(effort);
}

/** All three in turn, each within its budget. */
export function decideWithoutSolver(
  query: Query,
  control: Control,
  effort: Effort = "full",
): Answer | undefined {
  return methodsFor(query, control)?.inTurn(effort);
}
