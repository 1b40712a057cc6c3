import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Budget } from "../../algebra/budget.js";
import { summandsOf, unscaled } from "./summands.js";

const fewestProducts = 4;
const mostKeys = 64;

function isProduct(terms: Terms, term: Term): boolean {
  return terms.op(term) === Op.Multiply && unscaled(terms, term) === term;
}

/** How many products have each input as a factor, or as one of a few shares of a factor. */
function timesAFactor(terms: Terms): Map<Term, number> {
  const counts = new Map<Term, number>();
  const uses = new Map<Term, number>();
  for (let term = 0; term < terms.count; term++) {
    if (!isProduct(terms, term)) continue;
    for (const factor of [terms.left(term), terms.right(term)]) uses.set(factor, (uses.get(factor) ?? 0) + 1);
  }
  for (const [factor, count] of uses) {
    if (count < fewestProducts) continue;
    const shares = summandsOf(terms, factor).map((summand) => unscaled(terms, summand));
    if (shares.every((share) => terms.op(share) === Op.Variable))
      for (const share of shares) counts.set(share, (counts.get(share) ?? 0) + count);
  }
  return counts;
}

/** Whether no product has the input in both factors. */
function staysLinear(terms: Terms, input: Term): boolean {
  const has = new Uint8Array(terms.count);
  has[input] = 1;
  for (let term = input + 1; term < terms.count; term++) {
    const op = terms.op(term);
    if (op <= Op.True || op >= Op.Equal) continue;
    const [left, right] = [has[terms.left(term)], op >= Op.Add ? has[terms.right(term)] : 0];
    if (op === Op.Multiply ? left & right : op === Op.Inverse && left) return false;
    has[term] = left | right;
  }
  return true;
}

/** The inputs that look like MAC keys: they multiply many values, and never themselves. A wrong guess only loses a proof. */
export function keysOf(terms: Terms, budget: Budget): Set<number> {
  const candidates = [...timesAFactor(terms)]
    .sort((first, second) => second[1] - first[1])
    .slice(0, mostKeys);
  budget.spend((candidates.length * terms.count) >> 4);
  return new Set(
    candidates.filter(([input]) => staysLinear(terms, input)).map(([input]) => terms.variableOf(input)),
  );
}
