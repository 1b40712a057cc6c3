import { type Formula, Op, type Term, Terms, arityOf } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Query } from "../query.js";
import { BitBlaster, partsOf } from "../words/vectors.js";
import type { Budget } from "../../algebra/budget.js";
import { type Side, type Summand, scaleOf, sidesOf, summandsOf, unscaled } from "./summands.js";
import { TermMap, absent } from "./term-map.js";

/** A value for each input of a solved form. */
export type Inputs = readonly bigint[];

/** `valid`, or inputs that meet the constraints and not the goal, or undefined if the method cannot tell. */
export type Outcome = "valid" | Inputs | undefined;

/**
 * A query with its definitions substituted, in `terms` of its own, which have no vectors and whose variables are the
 * inputs, numbered from 0. An equation is a definition if it can be solved for a variable that nothing has read yet.
 * Every value of the inputs meets the definitions in exactly one way, so the two queries have the same answer.
 */
export class SolvedForm {
  readonly terms: Terms;
  readonly inputs: Variable[] = [];
  readonly defined: Variable[] = [];
  /** The value of each defined variable. */
  readonly definitions: Term[] = [];
  /** The assumptions that are not definitions. */
  readonly constraints: Formula[] = [];
  /** The equations of the query that are among the constraints. */
  readonly unsolved: Formula[];
  readonly goal: Formula;
  private readonly source: Terms;
  private readonly truth: Formula;
  private readonly translations: TermMap;
  private readonly stack: Term[] = [];
  private blaster: BitBlaster | undefined;

  constructor(
    readonly query: Query,
    private readonly budget: Budget,
  ) {
    const source = (this.source = query.terms);
    this.terms = new Terms(source.field);
    this.truth = this.terms.truth();
    this.translations = TermMap.borrow(source);
    const others: Formula[] = [];
    for (const assumption of query.assumptions) {
      if (source.op(assumption) !== Op.And) this.assume(assumption, others);
      else for (const conjunct of source.conjuncts(assumption)) this.assume(conjunct, others);
    }
    for (const formula of others) this.constrain(this.translate(formula));
    this.unsolved = others.filter((formula) => source.op(formula) === Op.Equal);
    this.goal = this.translate(query.goal);
  }

  get hasVectors(): boolean {
    return this.blaster !== undefined;
  }

  /** A field term or formula of the query, as one of `terms`. */
  translate(root: Term): Term {
    const { source, translations, stack } = this;
    const height = stack.length;
    const countBefore = this.terms.count;
    stack.push(root);
    while (stack.length > height) {
      const term = stack[stack.length - 1];
      if (translations.get(term) === absent) {
        const op = source.op(term);
        const arity = op === Op.VectorEqual ? 0 : arityOf(op);
        const left = arity > 0 ? translations.get(source.left(term)) : 0;
        const right = arity > 1 ? translations.get(source.right(term)) : 0;
        if (right === absent) stack.push(source.right(term));
        if (left === absent) stack.push(source.left(term));
        if (left === absent || right === absent) continue;
        translations.set(term, arity === 0 ? this.translateLeaf(term) : this.terms.make(op, left, right));
      }
      stack.pop();
    }
    this.budget.spend(this.terms.count - countBefore);
    return translations.get(root);
  }

  private translateLeaf(term: Term): Term {
    const { source, terms } = this;
    switch (source.op(term)) {
      case Op.Variable:
        return terms.variable(this.inputs.push(source.variableOf(term)) - 1);
      case Op.Constant:
        return terms.constant(source.constantOf(term));
      case Op.VectorEqual: {
        const [left, right] = [this.bitsOf(source.left(term)), this.bitsOf(source.right(term))];
        return terms.all(left.map((bit, index) => terms.make(Op.Equal, bit, right[index])));
      }
      default:
        return this.truth;
    }
  }

  /** Of a vector of the query, least significant first. */
  bitsOf(vector: Term): Term[] {
    this.blaster ??= new BitBlaster(this.source, this.terms, (bit) => this.translate(bit), this.budget);
    return this.blaster.bitsOf(vector);
  }

  private constrain(formula: Formula): void {
    if (formula !== this.truth) this.constraints.push(formula);
  }

  /** What defines nothing waits in `others`, so that it reads no variable that a later equation could define. */
  private assume(formula: Formula, others: Formula[]): void {
    const { source } = this;
    const op = source.op(formula);
    const left = source.left(formula);
    const right = source.right(formula);
    const isSolved =
      op === Op.Equal
        ? this.solveEquation(formula)
        : op === Op.VectorEqual && (this.solveVector(left, right) || this.solveVector(right, left));
    if (isSolved) this.translations.set(formula, this.truth);
    else others.push(formula);
  }

  private solveEquation(equation: Formula): boolean {
    const { source } = this;
    const left = source.left(equation);
    if (this.isUnread(left)) return this.define(left, this.translate(source.right(equation)));
    const sides = sidesOf(source, equation);
    const chosen = sides.findIndex(({ summands }) => this.unreadAmong(summands) >= 0);
    return chosen >= 0 && this.solveSum(sides[chosen], this.translate(sides[1 - chosen].sum));
  }

  /** Takes `|a, b, …| == value` bit by bit, if some of those bits are new. */
  private solveVector(vector: Term, value: Term): boolean {
    const { source } = this;
    const parts = partsOf(source, vector, this.budget);
    if (parts.some((part) => source.op(part) !== Op.Bit)) return false;
    const bits = parts.map((part) => ({
      sum: source.left(part),
      summands: summandsOf(source, source.left(part)),
    }));
    if (bits.every(({ summands }) => this.unreadAmong(summands) < 0)) return false;
    this.bitsOf(value).forEach((total, index) => {
      if (!this.solveSum(bits[index], total))
        this.constrain(this.terms.make(Op.Equal, this.translate(bits[index].sum), total));
    });
    return true;
  }

  private solveSum({ sum, summands }: Side, total: Term): boolean {
    const chosen = this.unreadAmong(summands);
    if (chosen < 0) return false;
    let value = total;
    summands.forEach((summand, index) => {
      if (index === chosen) return;
      if (summand < 0) value = this.terms.make(Op.Add, value, this.translate(~summand));
      else value = this.terms.make(Op.Subtract, value, this.translate(summand));
    });
    const { source, terms } = this;
    const inverse = terms.field.invert(scaleOf(source, summands[chosen]));
    if (inverse !== 1n) value = terms.make(Op.Multiply, terms.constant(inverse), value);
    if (!this.define(unscaled(source, summands[chosen]), value)) return false;
    // Where the shares are next used whole, they do not show at all.
    this.translations.set(sum, total);
    return true;
  }

  /** Fails if the value has just read the variable. */
  private define(variable: Term, value: Term): boolean {
    if (!this.isUnread(variable)) return false;
    this.translations.set(variable, value);
    this.defined.push(this.source.variableOf(variable));
    this.definitions.push(value);
    return true;
  }

  private isUnread(term: Term): boolean {
    return this.source.op(term) === Op.Variable && this.translations.get(term) === absent;
  }

  private unreadAmong(summands: readonly Summand[]): number {
    return summands.findIndex((summand) => this.isUnread(unscaled(this.source, summand)));
  }
}
