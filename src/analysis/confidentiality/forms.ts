import type { Hint, Protocol } from "../../language/overture/protocol.js";
import { Op, type Term, Terms, arityOf } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { Budget } from "../../algebra/budget.js";
import { Expansion } from "../../algebra/expansion.js";
import { type Monomials, unit } from "../../algebra/monomials.js";
import { type Polynomial, PolynomialRing, coefficientOf } from "../../algebra/polynomial.js";
import type { Control } from "../../system/control.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
import { type Form, FormTable, type Product, type Shape } from "./form-table.js";

const stepsForAnyShape = 20_000;
const stepsForEachOperator = 64;

function productsOf(monomials: Monomials, polynomial: Polynomial, kept: number[]): Product[] {
  const readOf = new Map(kept.map((local, read) => [local, read]));
  return polynomial.monomials.map((monomial, index) => {
    const powers = [];
    for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
      powers.push({ read: readOf.get(monomials.top(rest))!, exponent: monomials.exponent(rest) });
    return { coefficient: polynomial.coefficients[index], powers };
  });
}

/** Gives the form of a term. */
class Normaliser {
  /** Terms with their variables numbered in order of mention, so that one shape is one index. */
  private readonly patterns: Terms;
  private readonly patternOf: Int32Array;
  private readonly shapes = new Map<Term, Shape>();

  constructor(
    private readonly terms: Terms,
    private readonly control: Control,
  ) {
    this.patterns = new Terms(terms.field);
    this.patternOf = new Int32Array(terms.count);
  }

  formOf(root: Term): Form {
    const { terms, patterns, patternOf } = this;
    const subterms = terms.reachable([root]);
    const mentioned: Variable[] = [];
    for (const term of subterms) {
      const op = terms.op(term);
      if (op === Op.Variable) patternOf[term] = patterns.variable(mentioned.push(terms.variableOf(term)) - 1);
      else if (op === Op.Constant) patternOf[term] = patterns.constant(terms.constantOf(term));
      else {
        const right = arityOf(op) === 2 ? patternOf[terms.right(term)] : 0;
        patternOf[term] = patterns.make(op, patternOf[terms.left(term)], right);
      }
    }
    let shape = this.shapes.get(patternOf[root]);
    if (!shape) {
      shape = this.shapeOf(patternOf[root], mentioned.length, subterms.length);
      this.shapes.set(patternOf[root], shape);
    }
    return { term: root, reads: shape.kept.map((local) => mentioned[local]), shape };
  }

  private shapeOf(pattern: Term, variableCount: number, size: number): Shape {
    const { patterns } = this;
    const steps = stepsForAnyShape + stepsForEachOperator * size;
    const ring = new PolynomialRing(patterns.field, new Budget(Infinity, this.control));
    // Each name is new: two things that are left opaque must never cancel.
    let nextName = variableCount;
    const enclosed = new Set<number>();
    const withoutInverses = new Map<Term, Term>();
    for (const term of patterns.reachable([pattern])) {
      if (patterns.op(term) !== Op.Inverse) continue;
      for (const local of patterns.variablesIn(term)) enclosed.add(local);
      withoutInverses.set(term, patterns.variable(nextName++));
    }
    const outer = patterns.substitute(pattern, () => undefined, withoutInverses);
    const opaque = (factor: Polynomial): Polynomial => {
      for (const local of ring.indeterminatesOf(factor)) enclosed.add(local);
      return ring.variable(nextName++);
    };
    const whole = ring.budget.attempt(() => new Expansion(ring, patterns).of(outer), steps);
    // Too large to multiply out, but what is added outside every product can still be told.
    const polynomial =
      whole ?? ring.budget.attempt(() => new Expansion(ring, patterns, undefined, opaque).of(outer), steps);
    const left = whole && ring.indeterminatesOf(whole);
    const kept = Array.from({ length: variableCount }, (_, local) => local).filter(
      (local) => !left || left.has(local) || enclosed.has(local),
    );
    const solvable = new Set(polynomial && ring.solvableIn(polynomial));
    const multiples = kept.map((local) =>
      solvable.has(local) && !enclosed.has(local) ? coefficientOf(polynomial!, ring.monomials.of(local)) : 0n,
    );
    const products =
      whole && nextName === variableCount ? productsOf(ring.monomials, whole, kept) : undefined;
    return { kept, multiples, additive: multiples.map((multiple) => multiple !== 0n), products };
  }
}

/** How each variable comes from earlier ones. */
export interface Forms {
  /** The inputs that the precondition defines, then the assigned variables: each after those that it reads. */
  readonly order: readonly Variable[];
  /** As it is computed or defined. An undefined input has none. */
  readonly computed: FormTable;
  /** The same, but as its last hint has it. */
  readonly hinted: FormTable;
}

const cache = new WeakMap<Protocol, Forms>();

export function formsOf(protocol: Protocol, control: Control): Forms {
  const known = cache.get(protocol);
  if (known) return known;
  const { definitions } = preprocessingOf(protocol, control);
  const normaliser = new Normaliser(protocol.terms, control);
  const order: Variable[] = [];
  const computed = FormTable.empty(protocol.variables.count);
  const hints: Hint[] = [];

  function define(variable: Variable, value: Term): void {
    control.checkpoint();
    order.push(variable);
    computed.set(variable, normaliser.formOf(value));
  }
  for (const [variable, value] of definitions) define(variable, value);
  for (const command of protocol.commands) {
    if (command.kind === "assign") define(command.target, command.value);
    else if (command.kind === "hint") hints.push(command);
  }
  const hinted = hints.length === 0 ? computed : computed.copy();
  for (const { target, value } of hints) hinted.set(target, normaliser.formOf(value));
  const forms = { order, computed, hinted };
  cache.set(protocol, forms);
  return forms;
}
