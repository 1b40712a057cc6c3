import { type Formula, Op, type Term, type Terms } from "../../language/overture/terms.js";

/** A term that is added, or the complement of one that is subtracted. */
export type Summand = number;

const mostSummands = 256;

function unsigned(summand: Summand): Term {
  return summand < 0 ? ~summand : summand;
}

/** A summand c·x, with c a constant other than 0, gives x; any other gives itself, unsigned. */
export function unscaled(terms: Terms, summand: Summand): Term {
  const term = unsigned(summand);
  if (terms.op(term) !== Op.Multiply) return term;
  const isScale = (factor: Term): boolean =>
    terms.op(factor) === Op.Constant && terms.constantOf(factor) !== 0n;
  return isScale(terms.left(term)) ? terms.right(term) : isScale(terms.right(term)) ? terms.left(term) : term;
}

/** The constant that `unscaled` takes away, with the sign. */
export function scaleOf(terms: Terms, summand: Summand): bigint {
  const [term, rest] = [unsigned(summand), unscaled(terms, summand)];
  const size =
    rest === term ? 1n : terms.constantOf(rest === terms.right(term) ? terms.left(term) : terms.right(term));
  return summand < 0 ? terms.field.negate(size) : size;
}

export function summandsOf(terms: Terms, sum: Term): Summand[] {
  const summands: Summand[] = [];
  for (const stack: Summand[] = [sum]; stack.length > 0;) {
    const summand = stack.pop()!;
    // All ones for a subtracted term, so that `^ sign` complements.
    const sign = summand >> 31;
    const term = summand ^ sign;
    const op = summands.length + stack.length < mostSummands ? terms.op(term) : undefined;
    if (op === Op.Add) stack.push(terms.right(term) ^ sign, terms.left(term) ^ sign);
    else if (op === Op.Subtract) stack.push(~terms.right(term) ^ sign, terms.left(term) ^ sign);
    else if (op === Op.Negate) stack.push(~terms.left(term) ^ sign);
    else summands.push(summand);
  }
  return summands;
}

export interface Side {
  readonly sum: Term;
  readonly summands: readonly Summand[];
}

/** The shorter side first: it is more often the result, and solving for an operand would turn a circuit round. */
export function sidesOf(terms: Terms, equation: Formula): Side[] {
  const sides = [terms.left(equation), terms.right(equation)].map((sum) => ({
    sum,
    summands: summandsOf(terms, sum),
  }));
  return sides[1].summands.length < sides[0].summands.length ? sides.reverse() : sides;
}
