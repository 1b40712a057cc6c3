import { TermValues } from "../../language/overture/term-values.js";
import { type Formula, Op, type Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { Budget } from "../../algebra/budget.js";
import { Expansion } from "../../algebra/expansion.js";
import { rootsOf } from "../../algebra/roots.js";
import { PolynomialRing, isConstant } from "../../algebra/polynomial.js";
import type { Control } from "../../system/control.js";
import type { LinkedGroup } from "./preprocessing.js";

/** The only values that some variables can have, ascending. The others may have any. */
export type Domains = ReadonlyMap<Variable, readonly bigint[]>;

const stepsForOneVariable = 1_000_000;

/** A formula in one variable has one truth value everywhere but at the roots of its equations. */
function solutionsOf(terms: Terms, formula: Formula, control: Control): bigint[] | undefined {
  const budget = new Budget(stepsForOneVariable, control);
  const ring = new PolynomialRing(terms.field, budget);
  const expansion = new Expansion(ring, terms);
  const equations = terms.reachable([formula]).filter((term) => terms.op(term) === Op.Equal);
  const roots = budget.attempt(() =>
    equations
      .map((equation) => expansion.of(equation))
      .flatMap((polynomial) => (isConstant(polynomial) ? [] : rootsOf(ring, polynomial))),
  );
  if (!roots) return undefined;
  const candidates = new Set(roots);
  const holdsAt = (value: bigint): boolean => new TermValues(terms, () => value).holds(formula);
  let other = 0n;
  while (candidates.has(other)) other++;
  if (other < terms.field.order && holdsAt(other)) return undefined;
  return [...candidates].filter(holdsAt).sort((a, b) => (a < b ? -1 : 1));
}

const known = new WeakMap<LinkedGroup, Domains>();

/** What constraints such as `x == 0 OR x == 1` leave of a large field. In F_2 there is nothing to gain. */
export function domainsOf(terms: Terms, group: LinkedGroup, control: Control): Domains {
  if (terms.field.isBinary) return new Map();
  if (known.has(group)) return known.get(group)!;
  const alone = new Map<Variable, Formula>();
  for (const constraint of group.constraints) {
    const [variable, second] = terms.variablesIn(constraint);
    if (second === undefined)
      alone.set(variable, terms.all([alone.get(variable) ?? terms.truth(), constraint]));
  }
  const domains = new Map<Variable, bigint[]>();
  for (const [variable, formula] of alone) {
    const solutions = solutionsOf(terms, formula, control);
    if (solutions) domains.set(variable, solutions);
  }
  known.set(group, domains);
  return domains;
}
