import { Op, type Term, type Terms, arityOf } from "../../language/overture/terms.js";
import { type Signed, formulaOf } from "./conditions.js";

/** Each once, in order of first mention. */
export function inputsIn(terms: Terms, formulas: readonly Signed[]): number[] {
  const subterms = terms.reachable(formulas.map(formulaOf));
  return subterms.filter((term) => terms.op(term) === Op.Variable).map((term) => terms.variableOf(term));
}

/** Groups the formulas so that no two groups share a variable. */
export function componentsOf(terms: Terms, formulas: readonly Signed[]): Signed[][] {
  if (formulas.length === 1) return [[...formulas]];
  const roots = formulas.map(formulaOf);
  // Union-find. A term without variables has no entry, so that constants link nothing.
  const parents = new Map<Term, Term>();
  const find = (start: Term): Term => {
    let term = start;
    for (let parent; (parent = parents.get(term) ?? term) !== term; term = parents.get(term)!)
      parents.set(term, parents.get(parent)!);
    return term;
  };
  for (const term of terms.reachable(roots)) {
    if (terms.op(term) === Op.Variable) parents.set(term, term);
    const operands = [terms.left(term), terms.right(term)].slice(0, arityOf(terms.op(term)));
    const leaders = operands.filter((operand) => parents.has(operand)).map(find);
    if (leaders.length > 0) parents.set(term, leaders[0]).set(leaders.at(-1)!, leaders[0]);
  }
  const groups = new Map<Term, Signed[]>();
  roots.forEach((root, index) => {
    const leader = find(root);
    if (!groups.has(leader)) groups.set(leader, []);
    groups.get(leader)!.push(formulas[index]);
  });
  return [...groups.values()];
}
