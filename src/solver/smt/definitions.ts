import { type Formula, Op, type Term, type Terms, arityOf } from "../../language/overture/terms.js";
import type { Control } from "../../system/control.js";

/** Assumptions, split into those that only name a value and those that say something. */
export interface Separated {
  /** From a variable's term to its value, which mentions no variable that is defined here or later. */
  readonly definitions: ReadonlyMap<Term, Term>;
  readonly constraints: readonly Formula[];
}

/** Goes through formulas in order, and counts how often each uses the terms that it is the first to mention. */
class FirstUses {
  /** For each term, the number from 1 of the first formula that mentions it; 0 until then. */
  private readonly firstIn: Int32Array;
  private readonly uses: Int32Array;
  private current = 0;

  constructor(private readonly terms: Terms) {
    this.firstIn = new Int32Array(terms.count);
    this.uses = new Int32Array(terms.count);
  }

  read(formula: Formula): void {
    const { terms, firstIn, uses } = this;
    this.current++;
    for (const term of terms.reachable([formula], (term) => firstIn[term] > 0)) {
      firstIn[term] = this.current;
      const arity = arityOf(terms.op(term));
      if (arity > 0) uses[terms.left(term)]++;
      if (arity > 1) uses[terms.right(term)]++;
    }
  }

  /** Whether the latest formula is the first to mention the term, which fills just one operand place in it. */
  isNewAndSingle(term: Term): boolean {
    return this.firstIn[term] === this.current && this.uses[term] === 1;
  }
}

/** Solves an equation for a new variable that it has just once, as a summand. A side's own variable goes first. */
function solve(terms: Terms, equation: Formula, uses: FirstUses): [Term, Term] | undefined {
  const [left, right] = [terms.left(equation), terms.right(equation)];
  const candidates: [Term, () => Term][] = [
    [left, () => right],
    [right, () => left],
  ];
  for (const [term, valueOf] of candidates) {
    if (!uses.isNewAndSingle(term)) continue;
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
  const uses = new FirstUses(terms);
  for (const assumption of assumptions) {
    control.checkpoint();
    for (const formula of terms.conjuncts(assumption)) {
      uses.read(formula);
      const solved = terms.op(formula) === Op.Equal ? solve(terms, formula, uses) : undefined;
      if (solved) definitions.set(...solved);
      else constraints.push(formula);
    }
  }
  return { definitions, constraints };
}
