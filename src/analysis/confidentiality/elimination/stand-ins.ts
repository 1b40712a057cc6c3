import type { Variable } from "../../../language/overture/variables.js";
import { formsOf } from "../forms.js";
import { type Question, Role, addedLast } from "../question.js";
import type { Expanded } from "./expansions.js";

/** Random values inside products and names are what elimination must get rid of. */
function costOf(expanded: Expanded, variable: Variable): number {
  const { ring, names } = expanded;
  const polynomial = expanded.of(variable);
  if (!polynomial) return Infinity;
  let cost = 0;
  for (const monomial of polynomial.monomials) {
    const isInput = ring.monomials.isLinear(monomial) && ring.monomials.top(monomial) < names.first;
    cost += isInput || !names.hasRandomValue(monomial) ? 1 : 3;
  }
  return cost;
}

/**
 * A coalition that computes w = k·x + φ from a received x and earlier values can compute x back, so w may stand in for x
 * in its view. This gives the simplest stand-in for each: for the pad of a garbled row, the label that it opens.
 */
export function withStandIns(
  question: Question,
  expanded: Expanded,
  received: readonly Variable[],
): Variable[] {
  const { knownAfter, roles } = question;
  const { order, computed } = formsOf(question.protocol, expanded.control);
  const equivalents = new Set(received);
  const best = new Map(received.map((variable) => [knownAfter[variable], variable]));
  for (const variable of order) {
    const position = knownAfter[variable];
    if (roles[variable] !== Role.Seen || !best.has(position)) continue;

    const latest = addedLast(question, computed[variable]!);
    if (latest === undefined || !equivalents.has(latest) || knownAfter[latest] !== position) continue;
    equivalents.add(variable);
    if (costOf(expanded, variable) < costOf(expanded, best.get(position)!)) best.set(position, variable);
  }
  return [...best.values()];
}
