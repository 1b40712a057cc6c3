import { type Formula, Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Query } from "../query.js";
import { TermMap, absent } from "./term-map.js";

/** It follows definitions as a tree, which may be huge or have a cycle. */
const mostSteps = 1000;

/** With `mostSteps` of them added up, coefficients are still exact numbers. */
const largestCoefficient = 2 ** 40;

/** The term that stands for the constant 1 among the summands. */
const unity = -1;

/**
 * Whether the goal is an assumption, or each of its equations cancels, summand by summand, once assignments are substituted. Products count as
 * wholes. This proves most small obligations, in microseconds, as it builds no polynomial.
 */
export function cancels({ terms, assumptions, goal }: Query): boolean {
  if (assumptions.includes(goal)) return true;
  const op = terms.op(goal);
  if (op !== Op.Equal && op !== Op.And) return false;
  const cancellation = new Cancellation(terms);
  for (const assumption of assumptions) cancellation.assume(assumption);
  if (op === Op.Equal) return cancellation.proves(goal);
  return terms.conjuncts(goal).every((conjunct) => cancellation.proves(conjunct));
}

class Cancellation {
  /** For an assigned variable, its value. For a summand, the complement of its place in `coefficients`. */
  private readonly meanings: TermMap;
  /** Place 0 is the constant's. */
  private readonly coefficients = [0];
  private readonly order: number;
  private steps = 0;

  constructor(private readonly terms: Terms) {
    this.meanings = TermMap.borrow(terms);
    // Where this rounds, it is far above any coefficient.
    this.order = Number(terms.field.order);
  }

  assume(formula: Formula): void {
    const { terms, meanings } = this;
    const left = terms.left(formula);
    if (terms.op(formula) === Op.Equal && terms.op(left) === Op.Variable)
      meanings.set(left, terms.right(formula));
  }

  /** After a success every coefficient is a multiple of p, so the next equation may add to them. */
  proves(formula: Formula): boolean {
    const { terms, order } = this;
    if (terms.op(formula) !== Op.Equal) return false;
    if (!this.add(terms.left(formula), 1) || !this.add(terms.right(formula), -1)) return false;
    for (const coefficient of this.coefficients)
      if (coefficient !== 0 && coefficient % order !== 0) return false;
    return true;
  }

  private add(term: Term, factor: number): boolean {
    const { terms, meanings, coefficients } = this;
    if (++this.steps > mostSteps || !(Math.abs(factor) <= largestCoefficient)) return false;
    if (term === unity) {
      coefficients[0] += factor;
      return true;
    }
    const op = terms.op(term);
    const left = terms.left(term);
    const right = terms.right(term);
    if (op === Op.Add) return this.add(left, factor) && this.add(right, factor);
    if (op === Op.Subtract) return this.add(left, factor) && this.add(right, -factor);
    if (op === Op.Negate) return this.add(left, -factor);
    if (op === Op.Constant) return this.add(unity, factor * this.integerOf(term));
    if (op === Op.Multiply && this.isNumber(left)) return this.add(right, factor * this.integerOf(left));
    if (op === Op.Multiply && this.isNumber(right)) return this.add(left, factor * this.integerOf(right));
    const meaning = meanings.get(term);
    if (meaning >= 0) return this.add(meaning, factor);
    if (meaning === absent) meanings.set(term, ~(coefficients.push(factor) - 1));
    else coefficients[~meaning] += factor;
    return true;
  }

  private isNumber(term: Term): boolean {
    const { terms } = this;
    return terms.op(terms.op(term) === Op.Negate ? terms.left(term) : term) === Op.Constant;
  }

  /** The nearest to 0. */
  private integerOf(constant: Term): number {
    if (this.terms.op(constant) === Op.Negate) return -this.integerOf(this.terms.left(constant));
    const value = this.terms.constantOf(constant);
    const { order } = this.terms.field;
    return Number(value + value > order ? value - order : value);
  }
}
