import { type Formula, Op, type Term } from "../../language/overture/terms.js";
import type { Query } from "../query.js";
import type { Budget } from "../../algebra/budget.js";
import { SolvedForm } from "./solved-form.js";
import { sidesOf, unscaled } from "./summands.js";

/** The same query with its assumptions in another order, if that makes more of them definitions. Then `form` is spent. */
export function reordered(form: SolvedForm, budget: Budget): SolvedForm {
  if (form.unsolved.length === 0) return form;
  const { query } = form;
  const { terms } = query;
  const conjuncts = [...new Set(query.assumptions.flatMap((assumption) => terms.conjuncts(assumption)))];
  const last = budget.attempt(() => peel(query, conjuncts, budget), 100_000 + 20 * form.terms.count);
  if (!last || !form.unsolved.some((equation) => last.has(equation))) return form;
  const assumptions = [...conjuncts.filter((formula) => !last.has(formula)), ...[...last].reverse()];
  return new SolvedForm({ ...query, assumptions }, budget);
}

/** Takes away, again and again, an equation with a summand that no other equation has. Each can follow all that remain. */
function peel({ terms }: Query, formulas: readonly Formula[], budget: Budget): Set<Formula> {
  const variablesOf = new Map<Formula, Term[]>();
  /** For each variable, how many remaining equations have it, and their XOR, which names the last of them. */
  const uses = new Map<Term, { count: number; equations: number }>();
  for (const formula of formulas) {
    if (terms.op(formula) !== Op.Equal && terms.op(formula) !== Op.VectorEqual) continue;
    const subterms = terms.reachable([formula]);
    budget.spend(subterms.length);
    const variables = subterms.filter((term) => terms.op(term) === Op.Variable);
    variablesOf.set(formula, variables);
    for (const variable of variables) {
      const { count, equations } = uses.get(variable) ?? { count: 0, equations: 0 };
      uses.set(variable, { count: count + 1, equations: equations ^ formula });
    }
  }
  // By the side that has the summand.
  const ready: Formula[][] = [[], []];
  const peeled = new Set<Formula>();
  const consider = (variable: Term): void => {
    const { count, equations: equation } = uses.get(variable)!;
    if (count !== 1 || terms.op(equation) !== Op.Equal) return;
    const sides = sidesOf(terms, equation);
    budget.spend(sides[1].summands.length >> 2);
    const side = sides.findIndex(({ summands }) =>
      summands.some((summand) => unscaled(terms, summand) === variable),
    );
    if (side >= 0) ready[side].push(equation);
  };
  for (const variable of uses.keys()) consider(variable);
  for (let equation; (equation = ready[0].pop() ?? ready[1].pop()) !== undefined;) {
    if (peeled.has(equation)) continue;
    peeled.add(equation);
    for (const variable of variablesOf.get(equation)!) {
      const use = uses.get(variable)!;
      use.count--;
      use.equations ^= equation;
      consider(variable);
    }
  }
  return peeled;
}
