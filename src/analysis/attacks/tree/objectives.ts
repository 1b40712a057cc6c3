// What the coalition might play for in a game tree: each way to argue that no simulator can match it.
import { type Formula, Op } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Arena } from "../arena.js";
import type { CountedClaim, Setting, Strategy } from "../checking/claims.js";
import type { AttackKind } from "../results.js";
import type { Leaf } from "./game-tree.js";
import type { Odds, Reading, Target } from "./odds.js";

export interface Objective {
  /** The advantage is the best total of `score`, less `ideal`. */
  readonly ideal: number;
  score(leaf: Leaf): number;
  claim(strategy: Strategy): CountedClaim;
}

const most = { pairs: 120, targetsInPairs: 36, casesInTriples: 6 };
/** Where the simulator does so well, there is nothing to gain. */
const hopeless = 0.95;

const pairsOf = <Item>(items: readonly Item[]): Item[][] =>
  items.flatMap((item, index) => items.slice(0, index).map((other) => [other, item]));

function groupsOf(positions: readonly number[], keyOf: (position: number) => string): number[][] {
  const groups = new Map<string, number[]>();
  for (const position of positions) {
    const key = keyOf(position);
    groups.set(key, [...(groups.get(key) ?? []), position]);
  }
  return [...groups.values()];
}

export class Objectives {
  private readonly positions: number[];

  constructor(
    private readonly arena: Arena,
    private readonly odds: Odds,
    private readonly cases: readonly Setting[],
  ) {
    this.positions = [...cases.keys()];
  }

  of(kind: AttackKind): Iterable<Objective> {
    if (kind === "wrong-output") return this.wrongOutputs();
    if (kind === "leak") return this.leaks();
    return kind === "forced-output" ? this.forcedOutputs() : this.tooMuch();
  }

  private *wrongOutputs(): Generator<Objective> {
    for (const reading of this.odds.readings) {
      for (const position of this.positions) {
        const values = reading.reached[position].filter(
          (value) => reading.bestHit([{ position, values: [value] }]) === 0,
        );
        if (values.length > 0) yield this.aiming("wrong-output", reading, [{ position, values }]);
      }
    }
  }

  private *leaks(): Generator<Objective> {
    const { odds } = this;
    const alike = groupsOf(this.positions, (position) => odds.answersKey(position));
    for (const pair of alike.flatMap(pairsOf).slice(0, most.pairs)) {
      const cases = pair.map((position) => this.cases[position]);
      yield {
        ideal: 0.5,
        score: odds.blank.guessing(pair),
        claim: (strategy) => ({ ...strategy, method: "counted", kind: "leak", cases }),
      };
    }
  }

  private *forcedOutputs(): Generator<Objective> {
    const { positions } = this;
    for (const reading of this.odds.readings) {
      const { reached } = reading;
      const singles = positions.flatMap((position) =>
        reached[position].map((value) => ({ position, values: [value] })),
      );
      const allBut = singles
        .filter(({ position }) => reached[position].length > 2)
        .map(({ position, values }) => ({
          position,
          values: reached[position].filter((each) => each !== values[0]),
        }));
      const sets = [
        ...[...new Set(reached.flat())].map((value) =>
          positions.map((position) => ({ position, values: [value] })),
        ),
        ...[...singles, ...allBut].map((target) => [target]),
        ...pairsOf(singles.slice(0, most.targetsInPairs)).filter(
          ([first, second]) => first.position !== second.position,
        ),
      ];
      for (const targets of sets)
        if (reading.bestHit(targets) < hopeless) yield this.aiming("forced-output", reading, targets);
    }
  }

  private *tooMuch(): Generator<Objective> {
    const { positions, cases, odds } = this;
    const lines = this.arena.secrets.flatMap((moved) =>
      groupsOf(positions, (position) => `${[...cases[position]].filter(([secret]) => secret !== moved)}`),
    );
    const broad = [positions, ...lines.filter(({ length }) => length > 1 && length < positions.length)];
    const pairs = positions.length > most.casesInTriples ? [] : pairsOf(positions);
    const triples = pairs.flatMap((pair) =>
      positions.slice(pair[1] + 1).map((position) => [...pair, position]),
    );
    for (const reading of [odds.blank, ...odds.readings]) {
      const { outputs } = reading;
      const narrow =
        reading === odds.blank ? [...pairs, ...triples] : positions.map((position) => [position]);
      for (const some of reading === odds.blank ? [...broad, ...narrow] : [...narrow, ...broad]) {
        const ideal = reading.bestGuess(some);
        if (ideal >= hopeless) continue;
        const claimed = { cases: some.map((position) => cases[position]), outputs };
        yield {
          ideal,
          score: reading.guessing(some),
          claim: (strategy) => ({ ...strategy, method: "counted", kind: "too-much", ...claimed }),
        };
      }
    }
  }

  private aiming(
    kind: "wrong-output" | "forced-output",
    reading: Reading,
    targets: readonly Target[],
  ): Objective {
    return {
      ideal: reading.bestHit(targets),
      score: reading.hitting(targets),
      claim: (strategy) => ({
        ...strategy,
        method: "counted",
        kind,
        cases: targets.map(({ position }) => this.cases[position]),
        target: this.formulaOf(reading, targets),
      }),
    };
  }

  private formulaOf({ outputs, tuples }: Reading, targets: readonly Target[]): Formula {
    const { terms } = this.arena.protocol;
    const equals = (variable: Variable, value: bigint): Formula =>
      terms.make(Op.Equal, terms.variable(variable), terms.constant(value));
    const any = (formulas: Formula[]): Formula =>
      formulas.reduce((left, right) => terms.make(Op.Or, left, right));
    const meets = ({ values }: Target): Formula =>
      any(
        values.map((value) =>
          terms.all(outputs.map((output, at) => equals(output, BigInt(tuples[value][at])))),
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
}
