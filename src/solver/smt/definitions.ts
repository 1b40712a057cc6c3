import { type Formula, Op, type Term, type Terms, arityOf } from "../../language/terms.js";
import type { Control } from "../../system/control.js";

/** Assumptions, split into those that only name a value and those that say something. */
export interface Separated {
  /** From a variable's term to its value, which mentions no variable that is defined here or later. */
  readonly definitions: ReadonlyMap<Term, Term>;
  readonly constraints: readonly Formula[];
}

/** The terms that the formula is the first to mention, and how many operand places each of them fills in it. */
function countNewUses(terms: Terms, formula: Formula, mentioned: Set<Term>): Map<Term, number> {
  const uses = new Map<Term, number>();
  const count = (operand: Term): void => {
    if (uses.has(operand)) uses.set(operand, uses.get(operand)! + 1);
  };
  for (const term of terms.reachable([formula], (term) => mentioned.has(term))) {
    mentioned.add(term);
    uses.set(term, 0);
    const arity = arityOf(terms.op(term));
    if (arity > 0) count(terms.left(term));
    if (arity > 1) count(terms.right(term));
  }
  return uses;
}

/** Solves an equation for a new variable that it has just once, as a summand. A side's own variable goes first. */
function solve(terms: Terms, equation: Formula, uses: Map<Term, number>): [Term, Term] | undefined {
  const [left, right] = [terms.left(equation), terms.right(equation)];
  const candidates: [Term, () => Term][] = [
    [left, () => right],
    [right, () => left],
  ];
  for (const [term, valueOf] of candidates) {
    if (uses.get(term) !== 1) continue;
    const op = terms.op(term);
    if (op === Op.Variable) return [term, valueOf()];
    if (op !== Op.Add && op !== Op.Subtract && op !== Op.Negate) continue;
    const [first, second, value] = [terms.left(term), terms.right(term), valueOf()];
    if (op === Op.Negate) candidates.push([first, () => terms.make(Op.Negate, value)]);
    else if (op === Op.Add) {
      candidates.push([first, () => terms.make(Op.Subtract, value, second)]);
      candidates.push([second, () => terms.make(Op.Subtract, value, first)]);
    } else {
      candidates.push([first, () => terms.make(Op.Add, value, second)]);
      candidates.push([second, () => terms.make(Op.Subtract, first, value)]);
    }
  }
  return undefined;
}

/**
 * Each equation left as a constraint costs cvc5 a polynomial in a Gröbner basis, and a definition costs it nothing.
 * Every memory of the other variables extends in just one way to the defined ones, so no answer changes.
 */
export function separateDefinitions(
  terms: Terms,
  assumptions: readonly Formula[],
  control: Control,
): Separated {
  const definitions = new Map<Term, Term>();
  const constraints: Formula[] = [];
  const mentioned = new Set<Term>();
  for (const assumption of assumptions) {
    control.checkpoint();
    for (const formula of terms.conjuncts(assumption)) {
      const uses = countNewUses(terms, formula, mentioned);
      const solved = terms.op(formula) === Op.Equal ? solve(terms, formula, uses) : undefined;
      if (solved) definitions.set(...solved);
      else constraints.push(formula);
    }
  }
  return { definitions, constraints };
}
