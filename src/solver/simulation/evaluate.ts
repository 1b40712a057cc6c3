import { TermValues } from "../../language/overture/term-values.js";
import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Inputs, SolvedForm } from "../algebra/solved-form.js";
import type { Model } from "../query.js";

/** The value of each term of a solved form over F_2 in 32 runs, one to a bit. */
export function evaluateLanes(
  terms: Terms,
  inputs: ArrayLike<number>,
  lanes = new Int32Array(terms.count),
): Int32Array {
  for (let term = 0; term < lanes.length; term++) {
    const left = terms.left(term);
    const right = terms.right(term);
    // prettier-ignore
    switch (terms.op(term)) {
      case Op.Add: case Op.Subtract: lanes[term] = lanes[left] ^ lanes[right]; break;
      case Op.Multiply: case Op.And: lanes[term] = lanes[left] & lanes[right]; break;
      case Op.Variable: lanes[term] = inputs[terms.variableOf(term)]; break;
      case Op.Equal: case Op.Iff: lanes[term] = ~(lanes[left] ^ lanes[right]); break;
      case Op.Constant: lanes[term] = -Number(terms.constantOf(term)); break;
      case Op.Negate: lanes[term] = lanes[left]; break;
      case Op.Not: lanes[term] = ~lanes[left]; break;
      case Op.Or: lanes[term] = lanes[left] | lanes[right]; break;
      case Op.Implies: lanes[term] = ~lanes[left] | lanes[right]; break;
      case Op.True: lanes[term] = -1;
    }
  }
  return lanes;
}

/** The value of each term of a solved form in one run; 1 or 0 for a formula. */
export function evaluate(terms: Terms, inputs: Inputs): (term: Term) => bigint {
  if (terms.field.isBinary) {
    const lanes = evaluateLanes(terms, inputs.map(Number));
    return (term) => (lanes[term] & 1 ? 1n : 0n);
  }
  const values = new TermValues(terms, (input) => inputs[input]);
  return (term) => values.of(term);
}

/** Whether the inputs meet the constraints and not the goal. */
export function refutes({ terms, constraints, goal }: SolvedForm, inputs: Inputs): boolean {
  const valueOf = evaluate(terms, inputs);
  return valueOf(goal) === 0n && constraints.every((constraint) => valueOf(constraint) === 1n);
}

export function modelOf(form: SolvedForm, inputs: Inputs): Model {
  const valueOf = evaluate(form.terms, inputs);
  const model = new Map<number, bigint>();
  form.inputs.forEach((variable, index) => inputs[index] !== 0n && model.set(variable, inputs[index]));
  form.defined.forEach((variable, index) => {
    const value = valueOf(form.definitions[index]);
    if (value !== 0n) model.set(variable, value);
  });
  return model;
}
