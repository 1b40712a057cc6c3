import type { Variable } from "../../../language/overture/variables.js";
import type { Monomial } from "../../../algebra/monomials.js";
import { type Polynomial, isZero, partOf } from "../../../algebra/polynomial.js";
import { formsOf } from "../forms.js";
import { type Question, addedLast, isReceived, never } from "../question.js";
import { Mention, type Mentions } from "./mentions.js";

/** Which of the coalition's values may justify a drop: the reveals and what its outputs read, or all of them. */
export type Reach = "outputs" | "all";

/** Received values that an assertion, true in every run, makes a function of earlier ones. */
function fixedByAssertions(question: Question, { expanded }: Mentions): Variable[] {
  return formsOf(question.protocol, expanded.control).assertions.flatMap((assertion) => {
    const last = addedLast(question, assertion);
    return last !== undefined && isReceived(question, last) ? [last] : [];
  });
}

/** In order of receipt, with the coalition's own values just after the last received one on which they depend. */
function candidatesOf(question: Question, { expanded }: Mentions, reach: Reach): Variable[] {
  const { protocol, given, knownAfter } = question;
  const { computed } = formsOf(protocol, expanded.control);
  const chosen = new Set(given.flatMap((variable) => computed[variable]?.reads ?? []));
  protocol.variables.kinds.forEach((kind, variable) => {
    if (kind === "reveal" || reach === "all") chosen.add(variable);
  });
  const rank = (variable: Variable): number =>
    2 * knownAfter[variable] - Number(isReceived(question, variable));
  return [...chosen].filter((variable) => knownAfter[variable] !== never).sort((a, b) => rank(a) - rank(b));
}

/** The received values that are left once those that the coalition could have computed beforehand are dropped. */
export function withoutRedundancy(question: Question, mentions: Mentions, reach: Reach): Variable[] {
  const { expanded } = mentions;
  const { ring } = expanded;
  const basis = new Map<Monomial, Polynomial>();
  /** Says whether it was a linear combination of the earlier ones and the given inputs. */
  function absorb(polynomial: Polynomial | undefined): boolean {
    if (!polynomial) return false;
    ring.budget.spend(polynomial.monomials.length + 1);
    let rest = partOf(polynomial, (monomial) => mentions.inMonomial(monomial) !== Mention.None);
    while (!isZero(rest)) {
      const earlier = basis.get(rest.monomials.at(-1)!);
      if (!earlier) {
        basis.set(rest.monomials.at(-1)!, ring.monic(rest));
        return false;
      }
      rest = ring.add(rest, ring.scale(earlier, ring.field.negate(rest.coefficients.at(-1)!)));
    }
    return true;
  }

  const dropped = new Set(fixedByAssertions(question, mentions));
  const outputs = question.given.filter((variable) => question.protocol.assignedAt[variable] >= 0);
  // Without outputs, elimination itself cancels whatever is a combination of other rows.
  if (outputs.length > 0 || reach === "all") {
    for (const output of outputs) absorb(expanded.of(output));
    // One at a time, and by earlier values only: two values must never justify each other.
    for (const variable of candidatesOf(question, mentions, reach))
      if (absorb(expanded.of(variable))) dropped.add(variable);
  }
  return question.received.filter((variable) => !dropped.has(variable));
}
