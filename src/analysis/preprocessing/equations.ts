import { type Formula, Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { Budget } from "../../algebra/budget.js";
import { Expansion, termOf } from "../../algebra/expansion.js";
import { Elimination } from "../../algebra/linear.js";
import { PolynomialRing, isZero } from "../../algebra/polynomial.js";
import type { Control } from "../../system/control.js";
import { isolate, linearFormOf, variablesOf } from "./linear-form.js";

/** A small whole number. The variable of lowest rank is defined; one without a rank never is. */
export type Ranking = (variable: Variable) => number | undefined;

type Definition = [Variable, Term];

interface Solution {
  /** Each mentions only undefined variables, and those defined later in this list. */
  readonly definitions: Definition[];
  readonly unsolved: Formula[];
}

const eliminationSteps = { fixed: 4_000_000, perEquation: 2_000, mostForOne: 400_000 };

/** Among variables of one rank, a user means to define the one that stands alone on its side, the left first. */
function preferenceOf(terms: Terms, equation: Formula, variable: Variable, rank: number): number {
  const alone = terms.variable(variable);
  return 3 * rank + (terms.left(equation) === alone ? 0 : terms.right(equation) === alone ? 1 : 2);
}

/** Solves each equation that has a variable which no other unsolved one mentions. It needs no substitution. */
function peel(terms: Terms, equations: readonly Formula[], rankOf: Ranking, control: Control): Solution {
  const forms = equations.map((equation) => linearFormOf(terms, equation));
  const mentions = forms.map((form) => variablesOf(terms, form));
  const solvable = mentions.map((mention) => new Set(mention.solvable));
  // When one equation is left that mentions a variable, the XOR of their indices is its index.
  const uses = new Map<Variable, { count: number; indices: number }>();
  mentions.forEach(({ all }, index) => {
    for (const variable of all) {
      const { count, indices } = uses.get(variable) ?? { count: 0, indices: 0 };
      uses.set(variable, { count: count + 1, indices: indices ^ index });
    }
  });

  const waiting: Variable[][] = [];
  const offer = (variable: Variable): void => {
    const { count, indices } = uses.get(variable)!;
    const rank = rankOf(variable);
    if (count === 1 && rank !== undefined && solvable[indices].has(variable))
      (waiting[preferenceOf(terms, equations[indices], variable, rank)] ??= []).push(variable);
  };
  const take = (): Variable | undefined => waiting.find((variables) => variables?.length)?.pop();
  for (const variable of uses.keys()) offer(variable);

  const definitions: Definition[] = [];
  const solved = new Uint8Array(equations.length);
  for (let variable = take(); variable !== undefined; variable = take()) {
    const { count, indices: index } = uses.get(variable)!;
    if (count === 0) continue;
    control.checkpoint();
    definitions.push([variable, isolate(terms, forms[index], variable)]);
    solved[index] = 1;
    for (const other of mentions[index].all) {
      const use = uses.get(other)!;
      use.count--;
      use.indices ^= index;
      offer(other);
    }
  }
  const unsolved = equations.filter((_, index) => !solved[index]);
  return { definitions, unsolved };
}

/** Gaussian elimination on polynomials, within a budget. What it cannot finish stays unsolved, which is sound. */
function eliminate(terms: Terms, equations: readonly Formula[], rankOf: Ranking, control: Control): Solution {
  const budget = new Budget(
    eliminationSteps.fixed + eliminationSteps.perEquation * equations.length,
    control,
  );
  const ring = new PolynomialRing(terms.field, budget);
  const expansion = new Expansion(ring, terms);
  const elimination = new Elimination(ring);

  /** Gives what is left of the equation: nothing if it defines a variable, or follows from earlier ones. */
  const solve = (equation: Formula): Formula[] => {
    const polynomial = elimination.reduce(expansion.of(equation));
    if (isZero(polynomial)) return [];
    const preference = (variable: Variable): number =>
      preferenceOf(terms, equation, variable, rankOf(variable)!);
    const [unknown] = ring
      .solvableIn(polynomial)
      .filter((variable) => rankOf(variable) !== undefined)
      .sort((a, b) => preference(a) - preference(b) || b - a);
    if (unknown === undefined)
      return [terms.make(Op.Equal, termOf(ring, terms, polynomial), terms.constant(0n))];
    elimination.solve(polynomial, unknown);
    return [];
  };

  let unsolved = [...equations];
  for (let known = -1; known < elimination.rank;) {
    known = elimination.rank;
    unsolved = unsolved.flatMap(
      (equation) => budget.attempt(() => solve(equation), eliminationSteps.mostForOne) ?? [equation],
    );
  }
  return {
    definitions: elimination.solutions.map(([variable, value]) => [variable, termOf(ring, terms, value)]),
    unsolved,
  };
}

/**
 * The definitions and the unsolved equations together say the same as the equations. Each definition mentions only
 * undefined variables and those defined before it.
 */
export function solveEquations(
  terms: Terms,
  equations: readonly Formula[],
  rankOf: Ranking,
  control: Control,
): { definitions: Map<Variable, Term>; unsolved: Formula[] } {
  const peeled = peel(terms, equations, rankOf, control);
  const { definitions, unsolved } = eliminate(terms, peeled.unsolved, rankOf, control);
  return { definitions: new Map([...peeled.definitions, ...definitions].reverse()), unsolved };
}
