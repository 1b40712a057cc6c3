// Provers know sums and products. An inverse reaches them as a new variable with the equations that define it.
import { type Formula, Op, type Term, Terms, arityOf } from "../language/overture/terms.js";
import type { Variable } from "../language/overture/variables.js";
import type { Answer, Query } from "./query.js";

/** A query without `Op.Inverse` that has the same answer. Its variables keep their numbers. */
export interface InverseFree {
  readonly query: Query;
  /** The variables from this one up stand for inverses. */
  readonly firstNew: Variable;
  /** For each inverse y of x, `x == 0 AND y == 0 OR x * y == 1`. They follow from the assumptions. */
  readonly cases: readonly Formula[];
}

/** How many of the terms are known to be no inverse. Most protocols have none, and their queries are not walked. */
const scanned = new WeakMap<Terms, number>();

function hasInverse(terms: Terms): boolean {
  let term = scanned.get(terms) ?? 0;
  if (term === terms.count) return false;
  while (term < terms.count && terms.op(term) !== Op.Inverse) term++;
  scanned.set(terms, term);
  return term < terms.count;
}

/** Undefined if it has none. For each x just one y has x·y·x = x and y·x·y = y: 1/x, or 0 for 0. */
export function withoutInverses({ terms: source, assumptions, goal }: Query): InverseFree | undefined {
  if (!hasInverse(source)) return undefined;
  const subterms = source.reachable([...assumptions, goal]);
  if (!subterms.some((term) => source.op(term) === Op.Inverse)) return undefined;
  const firstNew = subterms.reduce(
    (first, term) => (source.op(term) === Op.Variable ? Math.max(first, source.variableOf(term) + 1) : first),
    0,
  );

  const terms = new Terms(source.field);
  const times = (left: Term, right: Term): Term => terms.make(Op.Multiply, left, right);
  const equal = (left: Term, right: Term): Formula => terms.make(Op.Equal, left, right);
  const [zero, one] = [terms.constant(0n), terms.constant(1n)];
  const equations: Formula[] = [];
  const cases: Formula[] = [];
  const inverseOf = (x: Term): Term => {
    const y = terms.variable(firstNew + cases.length);
    const product = times(x, y);
    equations.push(equal(times(product, x), x), equal(times(product, y), y));
    cases.push(terms.make(Op.Or, terms.all([equal(x, zero), equal(y, zero)]), equal(product, one)));
    return y;
  };
  const copies = new Map<Term, Term>();
  const copyOf = (term: Term): Term => copies.get(term)!;
  for (const term of subterms) {
    const [op, left] = [source.op(term), source.left(term)];
    if (op === Op.Constant) copies.set(term, terms.constant(source.constantOf(term)));
    else if (op === Op.Inverse) copies.set(term, inverseOf(copyOf(left)));
    else if (arityOf(op) === 0) copies.set(term, terms.make(op, left));
    else copies.set(term, terms.make(op, copyOf(left), arityOf(op) === 2 ? copyOf(source.right(term)) : 0));
  }
  const query = { terms, assumptions: [...assumptions.map(copyOf), ...equations], goal: copyOf(goal) };
  return { query, firstNew, cases };
}

/** The answer, for the query that had the inverses. */
export function restored(answer: Answer, { firstNew }: InverseFree): Answer {
  if (answer.status !== "invalid") return answer;
  return { ...answer, model: new Map([...answer.model].filter(([variable]) => variable < firstNew)) };
}
