// If a value is c·u + g, with u uniform, c a constant other than 0 and no u in g, then the value can be the uniform
// variable in the place of u: for all values of the other variables, u ↦ c·u + g is one to one.
import { Budget } from "../../../algebra/budget.js";
import { Expansion } from "../../../algebra/expansion.js";
import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, PolynomialRing, partOf } from "../../../algebra/polynomial.js";
import { Op, type Term, Terms, arityOf } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";

const allowance = { fixed: 2_000_000, perTerm: 50 };

/** Polynomials in which each indeterminate is the number of a term. */
export interface Rows {
  readonly ring: PolynomialRing;
  readonly rows: readonly Polynomial[];
  /** The terms of the uniform variables that occur only where they can be seen. */
  readonly pads: ReadonlySet<Term>;
}

/**
 * Multiplies out what holds a pad, and leaves all else whole, so a deep circuit under a pad costs little. A uniform
 * variable under an inverse is no pad; without `inProducts`, neither is one in a product.
 */
export function rowsOf(
  terms: Terms,
  roots: readonly Term[],
  isUniform: (variable: Variable) => boolean,
  inProducts: boolean,
  control: Control,
): Rows | undefined {
  const subterms = terms.reachable(roots);
  const operandsOf = (term: Term): Term[] =>
    [terms.left(term), terms.right(term)].slice(0, arityOf(terms.op(term)));
  const constants = new Set<Term>();
  for (const term of subterms)
    if (terms.op(term) !== Op.Variable && operandsOf(term).every((operand) => constants.has(operand)))
      constants.add(term);
  const isProduct = (term: Term): boolean =>
    terms.op(term) === Op.Multiply && !operandsOf(term).some((operand) => constants.has(operand));
  const isClosed = (term: Term): boolean => terms.op(term) === Op.Inverse || (!inProducts && isProduct(term));
  const buried = new Set(terms.reachable(subterms.filter(isClosed)));

  const pads = new Set<Term>();
  const padded = new Set<Term>();
  const plain = new Terms(terms.field);
  const copies = new Map<Term, Term>();
  for (const term of subterms) {
    const [op, operands] = [terms.op(term), operandsOf(term)];
    if (op === Op.Variable && !buried.has(term) && isUniform(terms.variableOf(term))) pads.add(term);
    if (pads.has(term) || operands.some((operand) => padded.has(operand))) padded.add(term);
    const isWhole = op === Op.Variable || op === Op.Inverse || (isProduct(term) && !padded.has(term));
    const [left, right] = operands.map((operand) => copies.get(operand)!);
    if (op === Op.Constant) copies.set(term, plain.constant(terms.constantOf(term)));
    else copies.set(term, isWhole ? plain.variable(term) : plain.make(op, left, right));
  }
  const budget = new Budget(allowance.fixed + allowance.perTerm * subterms.length, control);
  const ring = new PolynomialRing(terms.field, budget);
  const expansion = new Expansion(ring, plain);
  return budget.attempt(() => ({ ring, pads, rows: roots.map((root) => expansion.of(copies.get(root)!)) }));
}

/**
 * Lets as many rows as it can take the place of a pad. Those rows are then uniform and independent, of each other and
 * of the variables that are left. It gives the other rows, by index, with `names[i]` standing for row i.
 */
export function changeVariables(
  { ring, rows, pads }: Rows,
  names: readonly Indeterminate[],
): Map<number, Polynomial> | undefined {
  const values = new Map<Term, Polynomial>();
  const current = (start: Polynomial): Polynomial => {
    let polynomial = start;
    for (let before; before !== polynomial;)
      polynomial = ring.substitute((before = polynomial), (pad) => values.get(pad));
    return polynomial;
  };
  return ring.budget.attempt(() => {
    // A pad that few rows have, and none in a product, changes the others least.
    const costs = new Map<Term, number>();
    for (const row of rows) {
      const inProducts = ring.indeterminatesOf(partOf(row, (monomial) => !ring.monomials.isLinear(monomial)));
      for (const term of ring.indeterminatesOf(row))
        costs.set(term, (costs.get(term) ?? 0) + (inProducts.has(term) ? rows.length : 1));
    }
    const left = new Map(rows.entries());
    for (let before = Infinity; left.size < before;) {
      before = left.size;
      for (const [index, old] of left) {
        const row = current(old);
        const candidates = ring.solvableIn(row).filter((term) => pads.has(term));
        const [pad] = candidates.sort((first, second) => costs.get(first)! - costs.get(second)!);
        if (pad === undefined) left.set(index, row);
        else {
          values.set(pad, ring.solveFor(ring.subtract(row, ring.variable(names[index])), pad));
          left.delete(index);
        }
      }
    }
    return left;
  });
}

/** Whether it can show that the values are uniform and independent, whatever the variables that are not uniform. */
export function areUniform(
  terms: Terms,
  values: readonly Term[],
  isUniform: (variable: Variable) => boolean,
  control: Control,
): boolean {
  const names = values.map((_, index) => terms.count + index);
  return [false, true].some((inProducts) => {
    const rows = rowsOf(terms, values, isUniform, inProducts, control);
    return rows !== undefined && changeVariables(rows, names)?.size === 0;
  });
}
