// Random entailments over small fields, and a plain brute force to judge solvers by.
import { Field } from "../../dist/language/overture/field.js";
import { Op, Terms, arityOf } from "../../dist/language/overture/terms.js";
import { Random } from "../../dist/system/random.js";

/** The value of a term or formula, computed without the product's own evaluator. */
function evaluate(terms, term, valueOf, known = new Map()) {
  if (known.has(term)) return known.get(term);
  const left = () => evaluate(terms, terms.left(term), valueOf, known);
  const right = () => evaluate(terms, terms.right(term), valueOf, known);
  const wrap = (value, modulus) => ((value % modulus) + modulus) % modulus;
  const inField = (value) => wrap(value, terms.field.order);
  const inVector = (value) => wrap(value, 1n << BigInt(terms.width(term)));
  let value;
  // prettier-ignore
  switch (terms.op(term)) {
    case Op.Constant: value = terms.constantOf(term); break;
    case Op.Variable: value = valueOf(terms.variableOf(term)); break;
    case Op.True: value = true; break;
    case Op.Negate: value = inField(-left()); break;
    case Op.Inverse: value = left() ** (terms.field.order - 2n) % terms.field.order; break;
    case Op.Not: value = !left(); break;
    case Op.Bit: value = left(); break;
    case Op.Add: value = inField(left() + right()); break;
    case Op.Subtract: value = inField(left() - right()); break;
    case Op.Multiply: value = inField(left() * right()); break;
    case Op.And: value = left() && right(); break;
    case Op.Or: value = left() || right(); break;
    case Op.Implies: value = !left() || right(); break;
    case Op.Concat: value = (left() << BigInt(terms.width(terms.right(term)))) + right(); break;
    case Op.VectorAdd: value = inVector(left() + right()); break;
    case Op.VectorSubtract: value = inVector(left() - right()); break;
    case Op.VectorMultiply: value = inVector(left() * right()); break;
    default: value = left() === right();
  }
  known.set(term, value);
  return value;
}

/** Whether the model meets the assumptions and not the goal. */
export function refutes(model, { terms, assumptions, goal }) {
  const known = new Map();
  const holds = (formula) => evaluate(terms, formula, (variable) => model.get(variable) ?? 0n, known);
  return assumptions.every(holds) && !holds(goal);
}

/** "valid" or "invalid", by trying every value of every variable. */
export function bruteForce(query) {
  const { terms, assumptions, goal } = query;
  const variables = terms.variablesIn(goal, ...assumptions);
  const model = new Map(variables.map((variable) => [variable, 0n]));
  for (;;) {
    if (refutes(model, query)) return "invalid";
    const next = variables.findIndex((variable) => model.get(variable) < terms.field.order - 1n);
    if (next < 0) return "valid";
    for (const variable of variables.slice(0, next)) model.set(variable, 0n);
    model.set(variables[next], model.get(variables[next]) + 1n);
  }
}

class Drawing {
  constructor(order, seed) {
    this.random = new Random(seed);
    this.terms = new Terms(new Field(BigInt(order)));
    this.most = { 2: 8, 3: 5, 5: 4 }[order] ?? 3;
    this.count = 1 + this.below(this.most - 1);
    this.assumptions = [];
    this.operators = [Op.Add, Op.Add, Op.Subtract, Op.Multiply, Op.Multiply, Op.Negate];
  }

  below(bound) {
    return this.random.word() % bound;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  constant() {
    return this.terms.constant(this.random.below(this.terms.field.order));
  }

  term(depth = 2) {
    const { terms } = this;
    if (depth === 0 || this.below(5) === 0)
      return this.below(5) === 0 ? this.constant() : terms.variable(this.below(this.count));
    const op = this.pick(this.operators);
    return terms.make(op, this.term(depth - 1), arityOf(op) === 1 ? 0 : this.term(depth - 1));
  }

  vector(width, depth) {
    const { terms } = this;
    if (depth > 0 && this.below(3) > 0) {
      const op = this.pick([Op.VectorAdd, Op.VectorSubtract, Op.VectorMultiply]);
      return terms.make(op, this.vector(width, depth - 1), this.vector(width, depth - 1));
    }
    if (width === 1) return terms.make(Op.Bit, this.term(1));
    const high = 1 + this.below(width - 1);
    return terms.make(Op.Concat, this.vector(high, depth - 1), this.vector(width - high, depth - 1));
  }

  formula(depth = 2) {
    const { terms } = this;
    if (depth > 0 && this.below(2) === 0) {
      const op = this.pick([Op.Not, Op.And, Op.Or, Op.Iff, Op.Implies]);
      return terms.make(op, this.formula(depth - 1), op === Op.Not ? 0 : this.formula(depth - 1));
    }
    if (!terms.field.isBinary || this.below(4) > 0) return terms.make(Op.Equal, this.term(), this.term(1));
    const width = 1 + this.below(4);
    return terms.make(Op.VectorEqual, this.vector(width, 2), this.vector(width, 1));
  }

  /** An assignment, a contract on two new shares, or any formula. */
  assume() {
    const { terms } = this;
    const fresh = Math.min(this.pick([0, 0, 1, 1, 1, 2]), this.most - this.count);
    if (fresh === 0) return this.assumptions.push(this.formula());
    const value = this.term();
    let target = terms.variable(this.count++);
    if (fresh === 2)
      target = terms.make(this.pick([Op.Add, Op.Subtract]), target, terms.variable(this.count++));
    return this.assumptions.push(terms.make(Op.Equal, target, value));
  }

  /** The same value written another way, sometimes by way of an assumed equation. */
  disguise(term) {
    const { terms } = this;
    const [op, left, right] = [terms.op(term), terms.left(term), terms.right(term)];
    const equations = this.assumptions.filter((formula) => terms.op(formula) === Op.Equal);
    const equation = equations.find((formula) => terms.left(formula) === term);
    if (equation !== undefined && this.below(3) > 0) return terms.right(equation);
    if (equations.length > 0 && this.below(6) === 0) {
      const chosen = this.pick(equations);
      const nothing = terms.make(Op.Subtract, terms.left(chosen), terms.right(chosen));
      return terms.make(Op.Add, term, terms.make(Op.Multiply, this.term(1), nothing));
    }
    if (op === Op.Multiply && terms.op(left) === Op.Add) {
      const times = (factor) => terms.make(Op.Multiply, this.disguise(factor), right);
      return terms.make(Op.Add, times(terms.left(left)), times(terms.right(left)));
    }
    if (op === Op.Add || op === Op.Multiply) return terms.make(op, this.disguise(right), this.disguise(left));
    if (op === Op.Inverse) {
      const other = terms.make(op, this.disguise(left));
      return this.below(2) === 0
        ? other
        : terms.make(Op.Multiply, terms.make(Op.Multiply, other, left), term);
    }
    if (op === Op.Subtract) return terms.make(Op.Add, terms.make(Op.Negate, this.disguise(right)), left);
    return term;
  }

  vectorIdentity() {
    const { terms } = this;
    const width = 1 + this.below(4);
    const [a, b, c] = [1, 1, 0].map((depth) => this.vector(width, depth));
    const [left, right] = this.pick([
      () => [terms.make(Op.VectorSubtract, terms.make(Op.VectorAdd, a, b), b), a],
      () => [
        terms.make(Op.VectorMultiply, terms.make(Op.VectorAdd, a, b), c),
        terms.make(Op.VectorAdd, terms.make(Op.VectorMultiply, c, b), terms.make(Op.VectorMultiply, a, c)),
      ],
    ])();
    return terms.make(Op.VectorEqual, left, right);
  }

  goal() {
    const { terms } = this;
    const kind = this.below(10);
    if (kind === 0) return terms.falsity();
    if (kind < 5) return this.formula();
    const term = this.term(3);
    const identity =
      kind === 5 && terms.field.isBinary
        ? this.vectorIdentity()
        : terms.make(Op.Equal, term, this.disguise(term));
    return kind < 8 ? identity : terms.make(this.pick([Op.And, Op.Or, Op.Iff]), this.formula(1), identity);
  }
}

/** A query over F_order with few enough variables for `bruteForce`. About half are valid. F_2 has vectors too. */
export function randomEntailment(order, seed, { inverses = false } = {}) {
  const drawing = new Drawing(order, seed);
  if (inverses) drawing.operators.push(Op.Inverse, Op.Inverse);
  for (let count = drawing.below(5); count > 0; count--) drawing.assume();
  return { terms: drawing.terms, assumptions: drawing.assumptions, goal: drawing.goal() };
}

/** The same, with its assumptions in any order, and most of its variables required to be bits. */
export function randomBitEntailment(order, seed) {
  const { terms, assumptions, goal } = randomEntailment(order, seed);
  const random = new Random(~seed);
  const equal = (left, right) => terms.make(Op.Equal, left, right);
  const bits = terms.variablesIn(goal, ...assumptions).flatMap((variable) => {
    const x = terms.variable(variable);
    const choices = [
      equal(terms.make(Op.Multiply, x, x), x),
      terms.make(Op.Or, equal(x, terms.constant(0n)), equal(terms.constant(1n), x)),
    ];
    return random.word() % 8 === 0 ? [] : choices[random.word() % 2];
  });
  return { terms, assumptions: shuffled([...bits, ...assumptions], random), goal };
}

export function shuffled(items, random) {
  const keyed = items.map((item) => ({ item, key: random.word() }));
  return keyed.sort((first, second) => first.key - second.key).map(({ item }) => item);
}

/** Throws unless the answer has that status, and a model that replays if it is "invalid". */
export function checkAnswer(answer, status, query, label = "the query") {
  if (answer?.status !== status)
    throw new Error(`${label} is ${status}, but the answer is ${answer?.status}`);
  if (status === "invalid" && !replays(answer.model, query))
    throw new Error(`the model of ${label} does not replay`);
}

/** Operands first, so that `evaluate` never recurses far. */
function replays(model, { terms, assumptions, goal }) {
  const known = new Map();
  for (const term of terms.reachable([...assumptions, goal]))
    evaluate(terms, term, (variable) => model.get(variable) ?? 0n, known);
  return assumptions.every((assumption) => known.get(assumption)) && !known.get(goal);
}
