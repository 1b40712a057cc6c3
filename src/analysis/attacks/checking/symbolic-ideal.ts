// What the ideal allows, for all of the coalition's inputs at once.
import type { Budget } from "../../../algebra/budget.js";
import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, isZero, keyOf } from "../../../algebra/polynomial.js";
import type { Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import type { Arena } from "../arena.js";
import { eliminate } from "../elimination.js";
import { Ratio } from "../ratio.js";
import { Symbols } from "../symbols.js";
import { Chances } from "./chance.js";
import type { Setting } from "./claims.js";
import { PolynomialRun } from "./polynomial-run.js";

export class SymbolicIdeal {
  readonly symbols: Symbols;
  readonly chances: Chances;
  private readonly secrets: ReadonlySet<Variable>;
  /** The symbol that stands for the answer at each position, when that is uniform. */
  private readonly uniformAnswers: Indeterminate[] = [];

  constructor(
    private readonly arena: Arena,
    budget: Budget,
  ) {
    const { protocol, control } = arena;
    const own = new Set(arena.own);
    this.secrets = new Set(arena.secrets);
    this.symbols = new Symbols(protocol, preprocessingOf(protocol, control), budget, control);
    this.chances = new Chances(this.symbols, (symbol) => own.has(symbol));
  }

  /** These honest outputs or secrets, and the answers if they are wanted, over one set of symbols. */
  runAt(
    given: Setting,
    subjects: readonly Variable[],
    withAnswers: boolean,
  ): { results: Polynomial[]; answers: Polynomial[] } {
    const { outputs, answers, protocol } = this.arena;
    const results = subjects.map((subject) => outputs.get(subject) ?? protocol.terms.variable(subject));
    const all = PolynomialRun.ideal(this.symbols, given).of([...results, ...(withAnswers ? answers : [])]);
    return { results: all.slice(0, subjects.length), answers: all.slice(subjects.length) };
  }

  /** Of a term in honest outputs and secrets. */
  valueAt(given: Setting, term: Term): Polynomial {
    const subjects = this.arena.protocol.terms.variablesIn(term);
    const { results } = this.runAt(given, subjects, false);
    return this.symbols.evaluate(term, (subject) => results[subjects.indexOf(subject)]);
  }

  /**
   * Answers with the same key have the same distribution, whatever the coalition puts in. Undefined if they have a value
   * whose own distribution may depend on an honest secret.
   */
  keyOf(answers: readonly Polynomial[]): string | undefined {
    const { symbols, secrets, uniformAnswers } = this;
    const isTied = (symbol: Indeterminate): boolean =>
      !this.arena.own.includes(symbol) &&
      symbols.preprocessing.groupOf(symbol)?.variables.some((other) => secrets.has(other)) === true;
    if (answers.some((answer) => symbols.mentions(answer, isTied))) return undefined;
    while (uniformAnswers.length < answers.length) uniformAnswers.push(symbols.fresh());
    const isPad = (symbol: Indeterminate): boolean =>
      !uniformAnswers.includes(symbol) && this.chances.isPad(symbol);
    return this.changeVariables(answers, uniformAnswers, isPad).rows.map(keyOf).join(";");
  }

  /** How likely the best guess of all these honest outputs and varying secrets is, from the answers. */
  bestGuess(secrets: Setting, subjects: readonly Variable[]): Ratio {
    const { symbols, chances, arena } = this;
    const { ring } = symbols;
    const varying = subjects.filter((subject) => !arena.outputs.has(subject));
    const outputs = subjects.filter((subject) => arena.outputs.has(subject));
    const { results, answers } = this.runAt(secrets, outputs, true);
    const names = outputs.map(() => symbols.fresh());
    const { pads } = this.changeVariables(
      results,
      names,
      (symbol) => !varying.includes(symbol) && !names.includes(symbol) && chances.isPad(symbol),
    );
    // Told all else, the simulator must still guess these, from answers that take only so many values.
    const unknown = [...varying, ...pads];
    const isUnknown = (symbol: Indeterminate): boolean => unknown.includes(symbol);
    const isBit = (answer: Polynomial): boolean =>
      isZero(ring.subtract(symbols.reduced(ring.multiply(answer, answer)), answer));
    const rankOf = (rows: Polynomial[]): bigint => BigInt(eliminate(symbols, rows, isUnknown).rank);
    const bits = answers.filter((answer) => symbols.mentions(answer, isUnknown) && isBit(answer));
    const others = answers.filter((answer) => !bits.includes(answer));
    // Bits that are linearly independent settle the other bits.
    const values = 2n ** rankOf(bits) * ring.field.order ** rankOf(others);
    const cases = unknown.reduce((product, symbol) => product * (chances.sizeOf(symbol) ?? 1n), 1n);
    return Ratio.min([new Ratio(values, cases)]);
  }

  /** Where a row has a pad, gives the row its name and writes the pad in terms of that, in every row. */
  private changeVariables(
    original: readonly Polynomial[],
    names: readonly Indeterminate[],
    isPad: (symbol: Indeterminate) => boolean,
  ): { rows: Polynomial[]; pads: Indeterminate[] } {
    const { symbols } = this;
    const { ring } = symbols;
    let rows = [...original];
    const pads: Indeterminate[] = [];
    for (let index = 0; index < rows.length; index++) {
      const pad = symbols.padsOf(rows[index]).find(isPad);
      if (pad === undefined) continue;
      const value = ring.solveFor(ring.subtract(rows[index], ring.variable(names[index])), pad);
      rows = rows.map((row) => symbols.substitute(row, (symbol) => (symbol === pad ? value : undefined)));
      pads.push(pad);
    }
    return { rows, pads };
  }
}
