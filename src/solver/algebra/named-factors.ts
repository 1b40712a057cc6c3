// Circuits of any depth. Each factor of a product is written as a sum of earlier factors, or else gets a name. So no
// polynomial goes past degree 2, keys aside, and every linear relation between factors is kept: if three shares add up
// to a factor of the specification, so do their names.
import type { Budget } from "../../algebra/budget.js";
import { Expansion } from "../../algebra/expansion.js";
import { type Indeterminate, type Monomial, unit } from "../../algebra/monomials.js";
import { type Grouping, Names } from "../../algebra/names.js";
import { type Polynomial, PolynomialRing, isZero, keyOf, zero } from "../../algebra/polynomial.js";
import { type Formula, Op, type Term } from "../../language/overture/terms.js";
import { Random } from "../../system/random.js";
import { evaluate } from "../simulation/evaluate.js";
import { Conditions } from "./conditions.js";
import { keysOf } from "./keys.js";
import { Search } from "./search.js";
import type { SolvedForm } from "./solved-form.js";

const seed = 0xfac7;

class NamedFactors {
  readonly ring: PolynomialRing;
  private readonly names: Names;
  private readonly expansion: Expansion;
  private readonly grouping: Grouping;
  private readonly named = new Map<Polynomial, Polynomial>();
  private readonly inverses = new Map<string, Polynomial>();
  private atRandom: ((term: Term) => bigint) | undefined;

  constructor(
    private readonly form: SolvedForm,
    budget: Budget,
  ) {
    const { terms } = form;
    const ring = (this.ring = new PolynomialRing(terms.field, budget));
    const { monomials } = ring;
    this.names = new Names(ring, form.inputs.length);
    // A key stays outside names, so that k·(x·y) is seen to be x·(k·y).
    const keys = keysOf(terms, budget);
    const keyIn = (monomial: Monomial): Indeterminate => {
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
        if (keys.has(monomials.top(rest)) && monomials.exponent(rest) === 1) return monomials.top(rest);
      return -1;
    };
    this.grouping = {
      classOf: () => 0,
      ...(keys.size > 0 && { keyOf: keyIn }),
      namesAlone: (indeterminate) => indeterminate < form.inputs.length && !keys.has(indeterminate),
      longestSum: Infinity,
    };

    const done = new Array<Polynomial | undefined>(terms.count);
    const memory = {
      // Later sums are made from the short form.
      get: (term: Term) => done[term] && (this.named.get(done[term]) ?? done[term]),
      set: (term: Term, polynomial: Polynomial) => (done[term] = polynomial),
    };
    const multiply = (left: Polynomial, right: Polynomial): Polynomial =>
      ring.multiply(this.name(left), this.name(right));
    const inverse = (operand: Polynomial): Polynomial => this.inverseOf(this.name(operand));
    const nonZero = (operand: Polynomial): Polynomial => multiply(operand, inverse(operand));
    this.expansion = new Expansion(ring, terms, undefined, undefined, { memory, multiply, inverse, nonZero });
  }

  /** In program order, so that each factor meets the names that it is related to while they are the latest. */
  nameFactorsIn(formula: Formula): void {
    const { terms } = this.form;
    const products = terms.reachable([formula]).filter((term) => terms.op(term) === Op.Multiply);
    for (const product of Int32Array.from(products).sort()) this.expansion.of(product);
  }

  /** The difference of an equation's sides. Where a random point says that the names should cancel, it unfolds them. */
  of(equation: Formula): Polynomial {
    const { ring, form } = this;
    const difference = this.name(this.expansion.of(equation));
    if (isZero(difference)) return zero;
    const random = new Random(seed);
    this.atRandom ??= evaluate(
      form.terms,
      form.inputs.map(() => random.below(ring.field.order)),
    );
    if (this.atRandom(equation) === 0n) return difference;
    const unfold = (): Polynomial => this.names.unfolded(difference);
    const unfolded = ring.budget.attempt(unfold, ring.budget.remaining / 4);
    return unfolded && isZero(unfolded) ? zero : difference;
  }

  private name(sum: Polynomial): Polynomial {
    let short = this.named.get(sum);
    if (!short) this.named.set(sum, (short = this.names.grouped(sum, this.grouping)));
    return short;
  }

  /** Of an inverse it knows only that it is a function. */
  private inverseOf(operand: Polynomial): Polynomial {
    const key = keyOf(operand);
    if (!this.inverses.has(key)) this.inverses.set(key, this.ring.variable(this.names.fresh()));
    return this.inverses.get(key)!;
  }
}

/** A name may take any value, so a proof stands, and a solution means nothing. */
export function provesByNamingFactors(form: SolvedForm, budget: Budget): boolean {
  const factors = new NamedFactors(form, budget);
  const conditions = new Conditions(factors.ring, form.terms, factors);
  factors.nameFactorsIn(form.goal);
  const condition = conditions.allOf([~form.goal, ...form.constraints]);
  if (typeof condition === "boolean") return !condition;
  const search = (): boolean => new Search(factors.ring, () => 0n).solve(condition) === "impossible";
  return budget.attempt(search, budget.remaining / 4) ?? false;
}
