import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";

/** Σ coefficient·summand. A summand is a variable, a constant, or a product or an inverse left as written. */
export type LinearForm = ReadonlyMap<Term, bigint>;

function isSummand(terms: Terms, term: Term): boolean {
  const op = terms.op(term);
  if (op !== Op.Multiply) return op === Op.Constant || op === Op.Variable || op === Op.Inverse;
  return terms.op(terms.left(term)) !== Op.Constant && terms.op(terms.right(term)) !== Op.Constant;
}

/** Of a term, or of an equation's left side less its right. It takes linear time, where multiplying out might not end. */
export function linearFormOf(terms: Terms, root: Term): LinearForm {
  const { field } = terms;
  const weights = new Map([[root, 1n]]);
  const add = (term: Term, weight: bigint): void => {
    weights.set(term, field.add(weights.get(term) ?? 0n, weight));
  };
  for (const term of terms.reachable([root], (term) => isSummand(terms, term)).reverse()) {
    const [op, left, right] = [terms.op(term), terms.left(term), terms.right(term)];
    const weight = weights.get(term)!;
    weights.delete(term);
    if (op === Op.Negate) add(left, field.negate(weight));
    else if (op === Op.Multiply) {
      const [factor, other] = terms.op(left) === Op.Constant ? [left, right] : [right, left];
      add(other, field.multiply(weight, terms.constantOf(factor)));
    } else {
      add(left, weight);
      add(right, op === Op.Add ? weight : field.negate(weight));
    }
  }
  return new Map([...weights].filter(([, weight]) => weight !== 0n).sort(([a], [b]) => a - b));
}

/** All its variables, and those of them that are summands and occur in no product or inverse. */
export function variablesOf(terms: Terms, form: LinearForm): { all: Variable[]; solvable: Variable[] } {
  const summands = [...form.keys()];
  const inProducts = new Set<Variable>();
  for (const term of terms.reachable(summands.filter((term) => terms.op(term) !== Op.Variable)))
    if (terms.op(term) === Op.Variable) inProducts.add(terms.variableOf(term));
  const solvable = summands
    .filter((term) => terms.op(term) === Op.Variable)
    .map((term) => terms.variableOf(term))
    .filter((variable) => !inProducts.has(variable));
  return { all: [...solvable, ...inProducts], solvable };
}

/** The value that one of its solvable variables has where the form is 0. */
export function isolate(terms: Terms, form: LinearForm, variable: Variable): Term {
  const { field } = terms;
  const unknown = terms.variable(variable);
  const scale = field.negate(field.invert(form.get(unknown)!));
  let sum: Term | undefined;
  for (const [summand, weight] of form) {
    if (summand === unknown) continue;
    const coefficient = field.multiply(weight, scale);
    const isNegative = 2n * coefficient > field.order;
    const size = isNegative ? field.negate(coefficient) : coefficient;
    const part = size === 1n ? summand : terms.make(Op.Multiply, terms.constant(size), summand);
    if (sum === undefined) sum = isNegative ? terms.make(Op.Negate, part) : part;
    else sum = terms.make(isNegative ? Op.Subtract : Op.Add, sum, part);
  }
  return sum ?? terms.constant(0n);
}
