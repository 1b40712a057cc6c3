// What the coalition might play for in a game tree: each way to argue that no simulator can match it.
import type { Budget } from "../../../algebra/budget.js";
import { type Formula, Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Arena } from "../arena.js";
import type { Outcome } from "../checking/census.js";
import type { CountedClaim, Setting, Strategy } from "../checking/claims.js";
import type { AttackKind } from "../results.js";
import type { Ending, GameTree, Leaf } from "./game-tree.js";

export interface Objective {
  /** The advantage is the best total of `score`, less `ideal`. */
  readonly ideal: number;
  score(leaf: Leaf): number;
  claim(strategy: Strategy): CountedClaim;
}

/** What the ideal does in one case, on one choice of the simulator. */
type Spread = readonly {
  readonly answers: string;
  readonly outputs: readonly number[];
  readonly weight: number;
}[];

/** In this case, these outputs have one of these values, each written as by `keyOf`. */
interface Target {
  readonly position: number;
  readonly values: ReadonlySet<string>;
}

const most = { pairs: 120, targets: 400, casesInTriples: 9, outputs: 4 };

const sum = (parts: Iterable<number>): number => [...parts].reduce((total, part) => total + part, 0);
const pairsOf = <Item>(items: readonly Item[]): Item[][] =>
  items.flatMap((item, index) => items.slice(0, index).map((other) => [other, item]));

/** Undefined unless they are all delivered. */
function keyOf(outputs: readonly number[], columns: readonly number[]): string | undefined {
  return columns.some((column) => outputs[column] < 0)
    ? undefined
    : columns.map((column) => outputs[column]).join();
}

export class Objectives {
  private readonly outputs: Variable[];
  private readonly positions: number[];
  /** By case, then by the simulator's choice. */
  private readonly ideal: Spread[][];

  constructor(
    private readonly arena: Arena,
    private readonly tree: GameTree,
    private readonly cases: readonly Setting[],
    ideal: readonly Outcome[][][],
    private readonly budget: Budget,
  ) {
    this.outputs = [...arena.outputs.keys()];
    this.positions = [...cases.keys()];
    this.ideal = ideal.map((byChoice) => byChoice.map((outcomes) => this.spreadOf(outcomes)));
  }

  of(kind: AttackKind): Iterable<Objective> {
    if (kind === "wrong-output") return this.wrongOutputs();
    if (kind === "leak") return this.leaks();
    return kind === "forced-output" ? this.forcedOutputs() : this.tooMuch();
  }

  private *wrongOutputs(): Generator<Objective> {
    for (const columns of this.columnSets) {
      for (const position of this.positions) {
        const possible = new Set(this.ideal[position].flat().map(({ outputs }) => keyOf(outputs, columns)!));
        const values = new Set(this.reached(position, columns).filter((value) => !possible.has(value)));
        if (values.size > 0) yield this.aiming("wrong-output", columns, [{ position, values }]);
      }
    }
  }

  private *leaks(): Generator<Objective> {
    const classes = new Map<string, number[]>();
    for (const position of this.positions) {
      const key = this.ideal[position].map((spread) => this.answersKey(spread)).join("|");
      classes.set(key, [...(classes.get(key) ?? []), position]);
    }
    for (const pair of [...classes.values()].flatMap(pairsOf).slice(0, most.pairs)) {
      const cases = pair.map((position) => this.cases[position]);
      yield {
        ...this.guessing(pair, []),
        claim: (strategy) => ({ ...strategy, method: "counted", kind: "leak", cases }),
      };
    }
  }

  private *forcedOutputs(): Generator<Objective> {
    const { positions } = this;
    for (const columns of this.columnSets) {
      const reached = positions.map((position) => this.reached(position, columns));
      const singles = positions.flatMap((position) =>
        reached[position].map((value) => ({ position, values: new Set([value]) })),
      );
      const allBut = singles.map(({ position, values }) => ({
        position,
        values: new Set(reached[position].filter((value) => !values.has(value))),
      }));
      const sets = [
        ...[...new Set(reached.flat())].map((value) =>
          positions.map((position) => ({ position, values: new Set([value]) })),
        ),
        ...[...singles, ...allBut].map((target) => [target]),
        ...pairsOf(singles.slice(0, 48)).filter(([first, second]) => first.position !== second.position),
      ];
      let left = most.targets;
      for (const targets of sets) {
        if (targets.some(({ values }) => values.size === 0)) continue;
        const objective = this.aiming("forced-output", columns, targets);
        if (objective.ideal < 0.99 && left-- > 0) yield objective;
      }
    }
  }

  private *tooMuch(): Generator<Objective> {
    const { positions, cases } = this;
    const lines = this.arena.secrets.flatMap((moved) => {
      const rest = (position: number): string =>
        `${[...cases[position]].filter(([secret]) => secret !== moved)}`;
      return [...new Set(positions.map(rest))].map((key) =>
        positions.filter((position) => rest(position) === key),
      );
    });
    const pairs = pairsOf(positions).slice(0, most.pairs);
    const triples =
      positions.length > most.casesInTriples
        ? []
        : pairs.flatMap((pair) =>
            positions.filter((position) => position > pair[1]).map((position) => [...pair, position]),
          );
    const families = [
      ...[positions, ...lines, ...pairs, ...triples].map((some) => [some, []]),
      ...this.columnSets.flatMap((columns) =>
        [...positions.map((each) => [each]), positions, ...lines].map((some) => [some, columns]),
      ),
    ];
    for (const [some, columns] of families) {
      const objective = this.guessing(some, columns);
      const claimed = {
        cases: some.map((position) => cases[position]),
        outputs: columns.map((at) => this.outputs[at]),
      };
      if (objective.ideal < 0.99)
        yield {
          ...objective,
          claim: (strategy) => ({ ...strategy, method: "counted", kind: "too-much", ...claimed }),
        };
    }
  }

  /** Each output alone, then each longer start of them in program order, since an abort cuts off the rest. */
  private get columnSets(): number[][] {
    const { assignedAt } = this.arena.protocol;
    const inOrder = [...this.outputs.keys()]
      .sort((first, second) => assignedAt[this.outputs[first]] - assignedAt[this.outputs[second]])
      .slice(0, most.outputs);
    return [
      ...inOrder.map((column) => [column]),
      ...inOrder.slice(1).map((_, end) => inOrder.slice(0, end + 2)),
    ];
  }

  private reached(position: number, columns: readonly number[]): string[] {
    const endings = this.tree.endings.filter((ending) => ending.position === position);
    return [...new Set(endings.flatMap(({ outputs }) => keyOf(outputs, columns) ?? []))];
  }

  private aiming(kind: "wrong-output" | "forced-output", columns: number[], targets: Target[]): Objective {
    const hits = ({ position, outputs }: Ending): boolean =>
      targets.some(
        (target) => target.position === position && target.values.has(keyOf(outputs, columns) ?? ""),
      );
    let worth: number[] | undefined;
    return {
      ideal: this.bestChoice(
        targets.map(({ position }) => position),
        (spreads) =>
          sum(
            spreads.flatMap(([position, spread]) =>
              spread.map((each) => (hits({ ...each, position }) ? each.weight : 0)),
            ),
          ),
      ),
      score: ({ weights }) => {
        worth ??= this.tree.endings.map((ending) => Number(hits(ending)) / targets.length);
        return weights.reduce((total, [ending, weight]) => total + worth![ending] * weight, 0);
      },
      claim: (strategy) => ({
        ...strategy,
        method: "counted",
        kind,
        cases: targets.map(({ position }) => this.cases[position]),
        target: this.formulaOf(columns, targets),
      }),
    };
  }

  /** To name the case, among these, and with it the outputs in these columns. */
  private guessing(some: readonly number[], columns: readonly number[]): Pick<Objective, "ideal" | "score"> {
    const best = (items: Iterable<readonly [subject: unknown, weight: number]>): number => {
      const totals = new Map<unknown, number>();
      for (const [subject, weight] of items)
        if (subject !== undefined) totals.set(subject, weight + (totals.get(subject) ?? 0));
      return Math.max(0, ...totals.values());
    };
    const subjectOf = ({ position, outputs }: Ending): string | undefined =>
      some.includes(position) && keyOf(outputs, columns) !== undefined
        ? `${position};${keyOf(outputs, columns)}`
        : undefined;
    let subjects: (string | undefined)[] | undefined;
    return {
      ideal: this.bestChoice(some, (spreads) => {
        const byAnswers = new Map<string, [unknown, number][]>();
        for (const [position, spread] of spreads)
          for (const { answers, outputs, weight } of spread)
            byAnswers.set(answers, [
              ...(byAnswers.get(answers) ?? []),
              [subjectOf({ position, outputs }), weight],
            ]);
        return sum([...byAnswers.values()].map(best));
      }),
      score: ({ weights }) => {
        subjects ??= this.tree.endings.map(subjectOf);
        if (weights.length === 1)
          return subjects[weights[0][0]] === undefined ? 0 : weights[0][1] / some.length;
        return best(weights.map(([ending, weight]) => [subjects![ending], weight])) / some.length;
      },
    };
  }

  /** The mean over these cases, on the simulator's best choice. */
  private bestChoice(some: readonly number[], totalOf: (spreads: [number, Spread][]) => number): number {
    const totals = this.ideal[0].map((_, choice) => {
      const spreads = some.map((position): [number, Spread] => [position, this.ideal[position][choice]]);
      this.budget.spend(4 * sum(spreads.map(([, spread]) => spread.length)));
      return totalOf(spreads);
    });
    return Math.max(...totals) / some.length;
  }

  private formulaOf(columns: readonly number[], targets: readonly Target[]): Formula {
    const { terms } = this.arena.protocol;
    const equals = (variable: Variable, value: bigint): Formula =>
      terms.make(Op.Equal, terms.variable(variable), terms.constant(value));
    const any = (formulas: Term[]): Formula =>
      formulas.reduce((left, right) => terms.make(Op.Or, left, right));
    const meets = ({ values }: Target): Formula =>
      any(
        [...values].map((key) =>
          terms.all(key.split(",").map((value, at) => equals(this.outputs[columns[at]], BigInt(value)))),
        ),
      );
    if (targets.every((target) => meets(target) === meets(targets[0]))) return meets(targets[0]);
    const cases = targets.map(({ position }) => this.cases[position]);
    const differing = this.arena.secrets.filter((secret) =>
      cases.some((each) => each.get(secret) !== cases[0].get(secret)),
    );
    return any(
      targets.map((target, at) =>
        terms.all([...differing.map((secret) => equals(secret, cases[at].get(secret)!)), meets(target)]),
      ),
    );
  }

  private spreadOf(outcomes: readonly Outcome[]): Spread {
    const merged = new Map<string, Spread[number]>();
    for (const { answers, results } of outcomes) {
      const outputs = this.outputs.map((output) => Number(results.get(output)));
      const key = `${answers};${outputs}`;
      merged.set(key, { answers, outputs, weight: (merged.get(key)?.weight ?? 0) + 1 / outcomes.length });
    }
    return [...merged.values()];
  }

  private answersKey(spread: Spread): string {
    const totals = new Map<string, number>();
    for (const { answers, weight } of spread) totals.set(answers, weight + (totals.get(answers) ?? 0));
    return [...totals]
      .map(([answers, weight]) => `${answers}:${weight.toFixed(9)}`)
      .sort()
      .join(";");
  }
}
