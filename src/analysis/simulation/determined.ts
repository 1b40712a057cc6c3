// Outputs that the contracts of a protocol's calls already show to be functions of its inputs. That needs no algebra.
import type { Protocol } from "../../language/overture/protocol.js";
import { type Formula, Op, type Term, arityOf } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";

/**
 *   a contract says t == t′     the inputs decide t′
 *   ────────────────────────────────────────────────
 *   the inputs decide t
 *
 * Equal terms have equal indices, so a sum of shares that one gate's contract speaks of is found again in the next's.
 * The calls' contracts must have been verified.
 */
export function areDeterminedByContracts(
  { terms, calls, precondition, commands, assignedAt }: Protocol,
  fixed: ReadonlySet<Variable>,
  outputs: readonly Variable[],
): boolean {
  const promising = calls.filter(({ postcondition }) => postcondition !== undefined);
  if (promising.length === 0) return false;
  const decided = new Uint8Array(terms.count);
  /** For a sum a + b that is decided, a by b: two shares may be added in either order. */
  const swapped = new Map<Term, Term>();
  const isKnown = (term: Term): boolean => decided[term] === 1;
  function isDecided(root: Term): boolean {
    for (const term of terms.reachable([root], isKnown)) {
      const [op, left] = [terms.op(term), terms.left(term)];
      if (op === Op.Variable) decided[term] = Number(fixed.has(left));
      else if (arityOf(op) === 0 || (op === Op.Add && swapped.get(left) === terms.right(term)))
        decided[term] = 1;
      else decided[term] = decided[left] & (arityOf(op) === 1 ? 1 : decided[terms.right(term)]);
    }
    return isKnown(root);
  }
  function learn(formula: Formula): void {
    for (const conjunct of terms.op(formula) === Op.And ? terms.conjuncts(formula) : [formula]) {
      if (terms.op(conjunct) !== Op.Equal) continue;
      const [left, right] = [terms.left(conjunct), terms.right(conjunct)];
      const other = isDecided(right) ? left : isDecided(left) ? right : undefined;
      if (other === undefined) continue;
      decided[other] = 1;
      if (terms.op(other) === Op.Add) swapped.set(terms.right(other), terms.left(other));
    }
  }
  if (precondition) learn(precondition.formula);
  for (const call of promising.sort((first, second) => first.end - second.end)) learn(call.postcondition!);
  return outputs.every((output) => {
    const command = commands[assignedAt[output]];
    return isDecided(terms.variable(output)) || (command?.kind === "assign" && isDecided(command.value));
  });
}
