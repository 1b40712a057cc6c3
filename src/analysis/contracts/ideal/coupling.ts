// Matches the ideal's coins with values of the protocol. If those are uniform and the outputs then agree in every run,
// the two distributions are the same.
import { termOf } from "../../../algebra/expansion.js";
import type { Run } from "../../../language/overture/interpreter.js";
import { TermValues } from "../../../language/overture/term-values.js";
import { type Formula, Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { areUniform, changeVariables, rowsOf } from "./change-of-variables.js";
import type { IdealQuestion } from "./question.js";

/** The ideal, with some of its outputs in the place of coins. */
export interface SolvedIdeal {
  /** In the ideal these are uniform and independent. */
  readonly free: readonly Variable[];
  /** Each other output, in terms of those, the ideal's inputs, and the coins that are left. */
  readonly relations: readonly Formula[];
}

/** Coins that no output gives away are sought among so many values of the protocol, in so many guesses. */
const search = { candidates: 2_000, guesses: 20_000, matches: 8, coins: 64 };

export function solveForCoins({ protocol, outputs, isCoin, control }: IdealQuestion): SolvedIdeal {
  const { terms } = protocol;
  const [variables, values] = [[...outputs.keys()], [...outputs.values()]];
  const names = variables.map((variable) => terms.variable(variable));
  const equation = (index: number, value: Term): Formula => terms.make(Op.Equal, names[index], value);
  for (const inProducts of [true, false]) {
    const rows = rowsOf(terms, values, isCoin, inProducts, control);
    const left = rows && changeVariables(rows, names);
    if (!left) continue;
    return {
      free: variables.filter((_, index) => !left.has(index)),
      relations: [...left].map(([index, row]) =>
        equation(
          index,
          termOf(rows.ring, terms, row, (term) => term),
        ),
      ),
    };
  }
  return { free: [], relations: values.map((value, index) => equation(index, value)) };
}

/** Values for the coins, among the subterms of the real outputs, with which the relations hold in these runs. */
function* guessCoins(
  question: IdealQuestion,
  relations: readonly Formula[],
  coins: readonly Variable[],
  runs: readonly Run[],
): Generator<Map<Variable, Term>> {
  const { protocol, outputs, isPad, control } = question;
  const { terms } = protocol;
  const subterms = terms.reachable([...outputs.keys()].map((output) => question.realOf(output)));
  const candidates = subterms
    .slice(0, search.candidates)
    .filter((term) => areUniform(terms, [term], isPad, control));
  // Each relation is tested as soon as its last coin has a value.
  const due = coins.map((): Formula[] => []);
  for (const relation of relations)
    due[Math.max(0, ...terms.variablesIn(relation).map((variable) => coins.indexOf(variable)))].push(
      relation,
    );

  const chosen = new Map<Variable, Term>();
  const holdIn = (formulas: readonly Formula[], { values, memory }: Run): boolean => {
    const known = new Map([...chosen].map(([coin, term]) => [coin, values.of(term)]));
    const both = new TermValues(terms, (variable) => known.get(variable) ?? memory[variable]!);
    return formulas.every((formula) => both.holds(formula));
  };
  let guesses = 0;
  function* from(next: number): Generator<Map<Variable, Term>> {
    if (next === coins.length) return yield new Map(chosen);
    const taken = new Set(chosen.values());
    for (const candidate of candidates) {
      if (taken.has(candidate) || ++guesses > search.guesses) continue;
      control.checkpoint();
      chosen.set(coins[next], candidate);
      if (runs.every((run) => holdIn(due[next], run))) yield* from(next + 1);
      chosen.delete(coins[next]);
    }
  }
  yield* from(0);
}

/** Each is a list of claims about every honest run, from which the ideal's distribution follows. */
export function* couplingsOf(
  question: IdealQuestion,
  { free, relations }: SolvedIdeal,
  someRuns: () => readonly Run[],
): Generator<readonly Formula[]> {
  const { protocol, isCoin, isPad, control } = question;
  const { terms } = protocol;
  const coins = question.variablesIn(relations).filter(isCoin);
  if (coins.length > search.coins) return;
  const given = free.map((output) => question.realOf(output));
  const guesses =
    coins.length > 0 ? guessCoins(question, relations, coins, someRuns()) : [new Map<Variable, Term>()];
  let matches = 0;
  for (const guess of guesses) {
    if (areUniform(terms, [...given, ...guess.values()], isPad, control))
      yield relations.map((relation) => terms.substitute(relation, (coin) => guess.get(coin)));
    if (++matches === search.matches) return;
  }
}
