// Each function gives undefined to hand the query over to an SMT solver.
import type { Control } from "../../system/control.js";
import { type InverseFree, restored, withoutInverses } from "../inverses.js";
import type { Answer, Effort, Query, SolvingMethod } from "../query.js";
import { modelOf } from "../simulation/evaluate.js";
import { refuteBySimulation } from "../simulation/simulate.js";
import { decideAsBits } from "../words/bits.js";
import { WordLevel } from "../words/words.js";
import { Algebra } from "./algebra.js";
import { Budget } from "../../algebra/budget.js";
import { cancels } from "./cancellation.js";
import { provesByNamingFactors } from "./named-factors.js";
import { reordered } from "./ordering.js";
import { type Outcome, SolvedForm } from "./solved-form.js";

/** The steps that a method may take: a fixed number, and more for each term of the query. */
interface Allowance {
  readonly fixed: number;
  readonly perTerm: number;
}

const mostTerms = 16_000_000;
/** From here on, multiplying out is hopeless in a large field, and a few runs cost more than naming. */
const manyTerms = 5_000;
const shortcut: Allowance = { fixed: 10_000, perTerm: 10 };
const simulation: Allowance = { fixed: 500_000, perTerm: 200 };
const naming: Allowance = { fixed: 200_000, perTerm: 300 };
const algebraic: Record<Effort, Allowance> = {
  quick: { fixed: 500_000, perTerm: 50 },
  full: { fixed: 16_000_000, perTerm: 200 },
};
const wordLevel: Record<Effort, Allowance> = {
  quick: { fixed: 2_000_000, perTerm: 200 },
  full: { fixed: 30_000_000, perTerm: 400 },
};

/** The methods, on one solved form. */
class Methods {
  private readonly algebra: Algebra;
  private hasNamed = false;

  private constructor(
    private readonly form: SolvedForm,
    private readonly budget: Budget,
  ) {
    this.algebra = new Algebra(form, budget);
  }

  static for(query: Query, control: Control): Methods | undefined {
    const budget = new Budget(Infinity, control);
    return budget.attempt(() => new Methods(new SolvedForm(query, budget), budget), mostTerms);
  }

  /** Use it in the place of this one. */
  reordered(): Methods | undefined {
    const form = this.budget.attempt(() => reordered(this.form, this.budget), mostTerms);
    return form === this.form ? this : form && new Methods(form, this.budget);
  }

  inTurn(effort: Effort): Answer | undefined {
    const early =
      this.bySimulation() ??
      (this.form.hasVectors ? this.byWords(effort) : this.byNames()) ??
      this.byAlgebra("quick");
    // Bit-blasted arithmetic is hopeless for more algebra.
    if (early || this.form.hasVectors) return early;
    return this.byWords(effort) ?? (effort === "full" ? this.byAlgebra(effort) : undefined);
  }

  byShortcut(): Answer | undefined {
    const { hasVectors, terms } = this.form;
    if (hasVectors) return undefined;
    const named = terms.count >= manyTerms && !terms.field.isBinary ? this.byNames() : undefined;
    return (
      named ?? this.answer("algebra", shortcut, () => (this.algebra.provesDirectly() ? "valid" : undefined))
    );
  }

  bySimulation(): Answer | undefined {
    return this.answer("simulation", simulation, () =>
      refuteBySimulation(this.form, this.algebra, this.budget),
    );
  }

  byNames(): Answer | undefined {
    if (this.hasNamed) return undefined;
    this.hasNamed = true;
    return this.answer("algebra", naming, () =>
      provesByNamingFactors(this.form, this.budget) ? "valid" : undefined,
    );
  }

  byAlgebra(effort: Effort): Answer | undefined {
    return this.answer("algebra", algebraic[effort], () => this.algebra.decide());
  }

  byWords(effort: Effort): Answer | undefined {
    const { form, budget } = this;
    return this.answer("word-level", wordLevel[effort], () =>
      form.terms.field.isBinary ? new WordLevel(form, budget).decide() : decideAsBits(form, budget),
    );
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

/** Refutes on corner and seeded random inputs. It never proves. */
export function simulate(query: Query, control: Control): Answer | undefined {
  return Methods.for(query, control)?.reordered()?.bySimulation();
}

type Decide = (query: Query) => Answer | undefined;

/** Algebra gets each inverse's two cases beside its equations, since it splits on an `OR` sooner than it finds them. */
function afterInverses(free: InverseFree, decide: Decide): Answer | undefined {
  const answer = decide({ ...free.query, assumptions: [...free.query.assumptions, ...free.cases] });
  return answer && restored(answer, free);
}

function overSumsAndProducts(query: Query, decide: Decide): Answer | undefined {
  const free = withoutInverses(query);
  return free ? afterInverses(free, decide) : decide(query);
}

/** By polynomials, in any field. */
export function decideByAlgebra(query: Query, control: Control, effort: Effort = "full"): Answer | undefined {
  return overSumsAndProducts(query, (plain) => Methods.for(plain, control)?.reordered()?.byAlgebra(effort));
}

/** Proves circuits of any depth, in any field. It never refutes. */
export function proveByNames(query: Query, control: Control): Answer | undefined {
  return Methods.for(query, control)?.reordered()?.byNames();
}

/** As a Boolean circuit: any query over F_2, and one about bits in a larger field. */
export function decideByWords(query: Query, control: Control, effort: Effort = "full"): Answer | undefined {
  return overSumsAndProducts(query, (plain) => Methods.for(plain, control)?.reordered()?.byWords(effort));
}

/** All three in turn, each within its budget. */
export function decideWithoutSolver(
  query: Query,
  control: Control,
  effort: Effort = "full",
): Answer | undefined {
  // Simulation cannot refute what these two prove, so going first changes no verdict, and most obligations end here.
  if (cancels(query)) return { status: "valid", method: "algebra" };
  const decide: Decide = (plain) => {
    const methods = Methods.for(plain, control);
    return methods?.byShortcut() ?? methods?.reordered()?.inTurn(effort);
  };
  const free = withoutInverses(query);
  if (!free) return decide(query);
  // Simulation computes an inverse, and naming sees that equal values have the same one. A variable would hide both.
  const methods = Methods.for(query, control)?.reordered();
  return methods?.bySimulation() ?? methods?.byNames() ?? afterInverses(free, decide);
}
