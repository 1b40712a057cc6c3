// The values of the ideal's inputs at which attacks are tried.
import { type Polynomial, constantTermOf, isZero } from "../../../algebra/polynomial.js";
import { TermValues } from "../../../language/overture/term-values.js";
import type { Variable } from "../../../language/overture/variables.js";
import { completeInputs } from "../../preprocessing/sampling.js";
import type { Arena } from "../arena.js";
import type { Setting } from "../checking/claims.js";
import type { Symbols } from "../symbols.js";

/** Values of all the ideal's inputs that meet the precondition, as far as that is easy to tell. */
export interface Point {
  readonly inputs: Setting;
  readonly secrets: Setting;
}

const largestGrid = 256;

export class Points {
  private readonly palette: bigint[];

  /** Undefined if no inputs are found that meet the precondition. */
  static of(arena: Arena, symbols: Symbols): Points | undefined {
    const all = completeInputs(arena.protocol, new Map(), arena.control);
    if (!all) return undefined;
    const start = new Map([...arena.own, ...arena.secrets].map((input) => [input, all.get(input)!]));
    return new Points(arena, symbols, start).leaningTo(arena.secrets, 0n);
  }

  private constructor(
    private readonly arena: Arena,
    private readonly symbols: Symbols,
    readonly base: Setting,
  ) {
    const { field } = arena.protocol;
    this.palette = [...new Set([0n, 1n, -1n, 2n].map((value) => field.reduce(value)))];
  }

  /** The same, but that in the base each of these has that value, if it may. */
  leaningTo(inputs: readonly Variable[], value: bigint): Points {
    const base = new Map(this.base);
    for (const input of inputs) {
      const before = base.get(input)!;
      if (!this.isAllowed(input, base.set(input, value))) base.set(input, before);
    }
    return new Points(this.arena, this.symbols, base);
  }

  /** The base, with some values changed. */
  at(changed: Iterable<readonly [Variable, bigint]>): Point | undefined {
    const { arena, symbols } = this;
    const all = new Map([...this.base, ...changed]);
    symbols.budget.spend(4 * all.size);
    if (![...changed].every(([input]) => this.isAllowed(input, all))) return undefined;
    if (arena.protocol.ideal) {
      const values = new TermValues(arena.protocol.terms, (input) => all.get(input) ?? 0n);
      for (const [input, definition] of symbols.preprocessing.definitions)
        if (all.has(input)) all.set(input, values.of(definition));
    }
    const only = (some: readonly Variable[]): Setting =>
      new Map(some.map((input) => [input, all.get(input)!]));
    return { inputs: only(arena.own), secrets: only(arena.secrets) };
  }

  /** Points that differ in these secrets alone, the plainest first. Some are made to give the base's answers. */
  around(open: readonly Variable[], answers: readonly Polynomial[]): Point[] {
    const { palette } = this;
    const singles = open.flatMap((secret) => palette.map((value): [Variable, bigint][] => [[secret, value]]));
    const ones = open.map((secret): [Variable, bigint] => [secret, 1n]);
    const pairs = open.flatMap((secret, index) =>
      open
        .slice(0, index)
        .flatMap((other) => palette.slice(1, 3).map((value) => [ones[index], [other, value] as const])),
    );
    const grid =
      palette.length ** open.length > largestGrid
        ? []
        : open.reduce<(readonly [Variable, bigint])[][]>(
            (rows, secret) =>
              rows.flatMap((row) => palette.map((value) => [...row, [secret, value] as const])),
            [[]],
          );
    const balanced = open.map((secret) => this.balancing(secret, open, answers));
    const nearOnes = singles.map((single) => [...ones, ...single]);
    const points = new Map<string, Point>();
    for (const changed of [[], ...singles, ...balanced, ones, ...nearOnes, ...pairs, ...grid]) {
      const point = this.at(new Map(changed));
      if (point) points.set(open.map((secret) => point.secrets.get(secret)).join(), point);
    }
    return [...points.values()];
  }

  /** Moves one secret by 1, and solves for others so that the answers stay as they are. */
  private balancing(
    moved: Variable,
    open: readonly Variable[],
    answers: readonly Polynomial[],
  ): [Variable, bigint][] {
    const { symbols, base } = this;
    const { ring } = symbols;
    const isOpen = (symbol: Variable): boolean => open.includes(symbol);
    const atBase = new Map(open.map((secret) => [secret, base.get(secret)!]));
    const solved = new Map([[moved, ring.constant(ring.field.add(base.get(moved)!, 1n))]]);
    for (const answer of answers) {
      const difference = ring.subtract(answer, symbols.withValues(answer, atBase));
      for (const part of symbols.ring.coefficientsOver(difference, (symbol) => !isOpen(symbol)).values()) {
        const equation = symbols.substitute(part, (symbol) => solved.get(symbol));
        const [unknown] = isZero(equation) ? [] : ring.solvableIn(equation);
        if (unknown === undefined) continue;
        const value = ring.solveFor(equation, unknown);
        for (const [other, old] of solved)
          solved.set(
            other,
            symbols.substitute(old, (symbol) => (symbol === unknown ? value : undefined)),
          );
        solved.set(unknown, value);
      }
    }
    return [...solved].map(([secret, value]) => [secret, constantTermOf(symbols.withValues(value, atBase))]);
  }

  private isAllowed(input: Variable, values: Setting): boolean {
    const { preprocessing, protocol } = this.symbols;
    const group = preprocessing.groupOf(input);
    if (!group) return true;
    if (!group.variables.every((other) => values.has(other)))
      return this.symbols.domainOf(input)?.includes(values.get(input)!) ?? true;
    this.symbols.budget.spend(10 * group.constraints.length);
    const memory = new TermValues(protocol.terms, (other) => values.get(other)!);
    return group.constraints.every((constraint) => memory.holds(constraint));
  }
}
