import { Op, type Term, type Terms, arityOf } from "../../language/overture/terms.js";
import type { Budget } from "../../algebra/budget.js";
import { unit } from "../../algebra/monomials.js";
import type { SolvedForm } from "../algebra/solved-form.js";
import { type Polynomial, PolynomialRing, one, zero } from "../../algebra/polynomial.js";
import { Circuit, type Literal, high, low, nodeOf, not } from "./circuit.js";
import { Masks } from "./masks.js";

/** Terms that stand for their sum: the latest first, and inputs last. */
type Shares = readonly Term[];

/** Asks for the literals of other sums, so that no recursion follows the depth of the circuit. */
type Task<Result = Literal> = Generator<Shares, Result, Literal>;

/** Past these, masks are not cancelling, and the sum is built gate by gate instead. */
const mostExpansions = 200;
const mostMonomials = 1000;

/**
 * Recovers the circuit that a protocol over F_2 computes on shares. A sum of shares is expanded, latest assignment
 * first, until it is a polynomial in earlier sums of shares. `Masks` only chooses the sums: each step is an identity,
 * so a literal always has the value of its term.
 */
export class Wires {
  readonly circuit = new Circuit();
  private readonly terms: Terms;
  private readonly masks: Masks;
  /** Its indeterminates are the terms, then the nodes of the circuit. */
  private readonly ring: PolynomialRing;
  private readonly termCount: number;
  private readonly isAssigned: Uint8Array;
  private readonly ofTerms: Int32Array;
  private readonly ofSums = new Map<string, Literal>();
  private readonly expansions = new Map<Term, Polynomial>();

  constructor(
    form: SolvedForm,
    observed: readonly Term[],
    private readonly budget: Budget,
  ) {
    const terms = (this.terms = form.terms);
    this.masks = new Masks(terms, form.inputs.length, observed, budget);
    this.ring = new PolynomialRing(terms.field, budget);
    this.termCount = terms.count;
    this.ofTerms = new Int32Array(terms.count).fill(-1);
    this.isAssigned = new Uint8Array(terms.count);
    for (const value of form.definitions) this.isAssigned[value] = 1;
  }

  /** Of a field term or a formula. */
  literalOf(term: Term): Literal {
    const stack: { shares: Shares; task: Task }[] = [];
    let wanted: Shares | undefined = [term];
    for (let literal = low; ;) {
      if (wanted) {
        const known = wanted.length === 1 ? this.ofTerms[wanted[0]] : (this.ofSums.get(wanted.join()) ?? -1);
        if (known >= 0) literal = known;
        else stack.push({ shares: wanted, task: this.build(wanted) });
      }
      if (stack.length === 0) return literal;
      this.budget.spend(4);
      const { shares, task } = stack[stack.length - 1];
      const step = task.next(literal);
      wanted = step.done ? undefined : step.value;
      if (!step.done) continue;
      literal = step.value;
      if (shares.length === 1) this.ofTerms[shares[0]] = literal;
      else this.ofSums.set(shares.join(), literal);
      stack.pop();
    }
  }

  private *build(shares: Shares): Task {
    const { terms, circuit } = this;
    const [latest] = shares;
    const op = terms.op(latest);
    const cancels = shares.length === 1 ? this.cancelsMasks(latest) : op !== Op.Variable;
    const unmasked = cancels ? yield* this.unmask(shares) : undefined;
    if (unmasked !== undefined) return unmasked;
    if (shares.length > 1) {
      let sum = low;
      for (const share of shares) sum = circuit.xor(sum, yield [share]);
      return sum;
    }
    if (op === Op.Variable) return circuit.input(terms.variableOf(latest));
    if (op === Op.Constant) return terms.constantOf(latest) === 0n ? low : high;
    if (op === Op.True) return high;
    const left = yield [terms.left(latest)];
    if (arityOf(op) === 1) return op === Op.Not ? not(left) : left;
    const right = yield [terms.right(latest)];
    if (op === Op.Add || op === Op.Subtract) return circuit.xor(left, right);
    if (op === Op.Equal || op === Op.Iff) return not(circuit.xor(left, right));
    if (op === Op.Multiply || op === Op.And) return circuit.and(left, right);
    return circuit.or(op === Op.Implies ? not(left) : left, right);
  }

  private cancelsMasks(term: Term): boolean {
    const { terms, masks } = this;
    const op = terms.op(term);
    const isArithmetic = op === Op.Add || op === Op.Subtract || op === Op.Multiply || op === Op.Equal;
    return isArithmetic && !masks.isMasked(term) && masks.isMasked(terms.left(term));
  }

  private *unmask(shares: Shares): Task<Literal | undefined> {
    const { ring } = this;
    const sumOf = (terms: Shares): Polynomial => ring.sum(terms.map((term) => ring.variable(term)));
    const expanded = this.expand(shares[0]);
    if (!expanded) return undefined;
    let polynomial = ring.add(expanded, sumOf(shares.slice(1)));
    for (let steps = 0; steps < mostExpansions && polynomial.monomials.length < mostMonomials; steps++) {
      const pending = this.termsIn(polynomial);
      if (pending.length === 0) return this.gatesFor(polynomial);
      const [latest] = pending;
      const group = this.masks.sharesAmong(pending) ?? (this.terms.op(latest) === Op.Variable && [latest]);
      const value = group
        ? ring.add(this.polynomialOf(yield group), sumOf(group.slice(1)))
        : this.expand(latest);
      if (!value) return undefined;
      polynomial = ring.substitute(polynomial, (other) => (other === latest ? value : undefined));
    }
    return undefined;
  }

  private termsIn(polynomial: Polynomial): Shares {
    const rank = (term: Term): number => (this.terms.op(term) === Op.Variable ? term - this.termCount : term);
    const found: Term[] = [];
    for (const indeterminate of this.ring.indeterminatesOf(polynomial))
      if (indeterminate < this.termCount) found.push(indeterminate);
    return found.sort((first, second) => rank(second) - rank(first));
  }

  /** As a polynomial in inputs, assigned values and unmasked terms. Undefined if that is large. */
  private expand(root: Term): Polynomial | undefined {
    const { terms, ring, expansions } = this;
    const isLeaf = (term: Term): boolean =>
      terms.op(term) === Op.Variable || this.isAssigned[term] === 1 || !this.masks.isMasked(term);
    const operand = (term: Term): Polynomial => {
      if (terms.op(term) === Op.Constant) return ring.constant(terms.constantOf(term));
      return isLeaf(term) ? ring.variable(term) : expansions.get(term)!;
    };
    for (const term of terms.reachable(
      [root],
      (term) => expansions.has(term) || (term !== root && isLeaf(term)),
    )) {
      const op = terms.op(term);
      const left = operand(terms.left(term));
      const right = op === Op.Negate ? zero : operand(terms.right(term));
      const size = left.monomials.length;
      if (size > mostMonomials || (op === Op.Multiply && size * right.monomials.length > mostMonomials))
        return undefined;
      const value = op === Op.Multiply ? ring.multiply(left, right) : ring.add(left, right);
      expansions.set(term, op === Op.Equal ? ring.add(value, one) : value);
    }
    return expansions.get(root);
  }

  private polynomialOf(literal: Literal): Polynomial {
    const { ring } = this;
    const value = nodeOf(literal) === 0 ? zero : ring.variable(this.termCount + nodeOf(literal));
    return literal & 1 ? ring.add(value, one) : value;
  }

  private gatesFor(polynomial: Polynomial): Literal {
    const { circuit } = this;
    const { monomials } = this.ring;
    let sum = low;
    for (const monomial of polynomial.monomials) {
      let product = high;
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
        product = circuit.and(product, 2 * (monomials.top(rest) - this.termCount));
      sum = circuit.xor(sum, product);
    }
    return sum;
  }
}
