import { type Formula, Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Budget } from "../../algebra/budget.js";
import type { SolvedForm } from "../algebra/solved-form.js";
import { partsOf } from "./vectors.js";
import type { Word, WordEquation } from "./word.js";

/** `condition IMPLIES conclusion`, in the terms of a solved form. */
export interface Claim {
  readonly condition: Formula;
  readonly conclusion: Formula;
  /** The conclusion again, as arithmetic on numbers. */
  readonly equation?: WordEquation<Term>;
}

const isOperation = (terms: Terms, vector: Term): boolean => terms.op(vector) > Op.Concat;

/** Claims that together say what the goal says, with its equations between vectors as conclusions where it can. */
export function claimsOf(form: SolvedForm, budget: Budget): Claim[] {
  const { terms } = form;
  const source = form.query.terms;
  const claims: Claim[] = [];
  const sizeOf = (formula: Formula): number => {
    const { length } = source.reachable([formula], (term) => [Op.Bit, Op.Equal].includes(source.op(term)));
    budget.spend(length);
    return length;
  };
  for (const stack = [[terms.truth(), form.query.goal]]; stack.length > 0;) {
    const [condition, whole] = stack.pop()!;
    const given = (other: Formula): Formula => terms.all([condition, other]);
    for (const formula of source.conjuncts(whole)) {
      budget.spend(10);
      const [op, left, right] = [source.op(formula), source.left(formula), source.right(formula)];
      if (op === Op.Implies) stack.push([given(form.translate(left)), right]);
      else if (op === Op.Or && sizeOf(formula) > 1) {
        const [smaller, larger] = sizeOf(left) > sizeOf(right) ? [right, left] : [left, right];
        stack.push([given(terms.make(Op.Not, form.translate(smaller))), larger]);
      } else if (op !== Op.VectorEqual) claims.push({ condition, conclusion: form.translate(formula) });
      else
        for (const claim of claimsOfVectors(form, [left, right], budget))
          claims.push({ condition, ...claim });
    }
  }
  return claims;
}

/** A concatenated operation wraps round at its own width, so each gets an equation of its own. */
function claimsOfVectors(
  form: SolvedForm,
  vectors: readonly Term[],
  budget: Budget,
): Omit<Claim, "condition">[] {
  const { terms } = form;
  const source = form.query.terms;
  const boundaries = new Set([0, source.width(vectors[0])]);
  const sides = vectors.map((vector) => {
    const operations = new Map<number, Term>();
    let start = 0;
    for (const part of partsOf(source, vector, budget)) {
      if (isOperation(source, part)) {
        operations.set(start, part);
        boundaries.add(start).add(start + source.width(part));
      }
      start += source.width(part);
    }
    return { operations, bits: form.bitsOf(vector) };
  });
  const starts = [...boundaries].sort((first, second) => first - second);
  return starts.slice(1).map((end, index) => {
    const start = starts[index];
    const words: Word<Term>[] = [];
    const [left, right] = sides.map(({ operations, bits }) => {
      const operation = operations.get(start);
      if (operation !== undefined && source.width(operation) === end - start)
        addWords(form, operation, words);
      else words.push({ bits: bits.slice(start, end) });
      return words.length - 1;
    });
    words.push({ op: Op.VectorSubtract, left, right });
    const equalities = sides[0].bits
      .slice(start, end)
      .map((bit, place) => terms.make(Op.Equal, bit, sides[1].bits[start + place]));
    return { conclusion: terms.all(equalities), equation: { width: end - start, words } };
  });
}

/** The operation comes last. */
function addWords(form: SolvedForm, operation: Term, words: Word<Term>[]): void {
  const source = form.query.terms;
  const places = new Map<Term, number>();
  const placeOf = (vector: Term): number =>
    places.get(vector) ?? words.push({ bits: form.bitsOf(vector) }) - 1;
  for (const inner of source.reachable([operation], (vector) => !isOperation(source, vector))) {
    const word = {
      op: source.op(inner),
      left: placeOf(source.left(inner)),
      right: placeOf(source.right(inner)),
    };
    places.set(inner, words.push(word) - 1);
  }
}
