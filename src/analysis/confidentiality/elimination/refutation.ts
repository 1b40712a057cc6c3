import { inputsOf } from "../../../language/protocol.js";
import type { Variable } from "../../../language/variables.js";
import { type Polynomial, PolynomialRing, constantTermOf } from "../../../solver/polynomial.js";
import { Random } from "../../../system/random.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import { completeInputs } from "../../preprocessing/sampling.js";
import { type Question, Role } from "../question.js";
import { type Case, type Inputs, type Leak, replay } from "../witness.js";
import { type Combination, combinationOf, describe } from "./combination.js";
import type { Residue } from "./elimination.js";
import { Specialisation, type Strategy, solve } from "./equations.js";
import { type Expanded, Unnamed } from "./expansions.js";
import { Mention } from "./mentions.js";
import type { Row, Rows } from "./rows.js";

/** How hard a leak is looked for. A linear protocol needs the first try only. */
const tries = { rows: 3, randomRuns: 3, secrets: 8, stepsEach: 6_000_000, steps: 20_000_000 };

export interface Refutation extends Leak {
  /** Whether the rows were linear. */
  readonly isLinear: boolean;
}

/** Looks for two runs that agree on what is given, and under whose secrets a view has different probabilities. */
class Search {
  private readonly ring: PolynomialRing;

  constructor(
    private readonly question: Question,
    private readonly expanded: Expanded,
  ) {
    this.ring = new PolynomialRing(expanded.ring.field, expanded.ring.budget);
  }

  /** For a combination that looks like a leak: its seen variables, and two cases that it tells apart. */
  find({ terms, value }: Combination): { view: Variable[]; cases: [Case, Case] } | undefined {
    const { names, ring } = this.expanded;
    const { roles } = this.question;
    const inputs = names.within([value]).filter((inside) => inside < names.first);
    const factors = [...ring.indeterminatesOf(value)].filter((inside) => inside < names.first);
    const view = [...new Set([...terms.map(([variable]) => variable), ...factors])].filter(
      (variable) => roles[variable] === Role.Seen,
    );
    const inside = inputs.filter((input) => roles[input] === Role.HonestSecret);
    const secrets = inside.length > 0 ? inside : this.question.secrets;
    for (const first of this.firstRuns()) {
      for (const move of this.moves(first, value, secrets)) {
        const cases = ring.budget.attempt(() => {
          const second = move();
          return second && (this.compare(view, first, second) ?? this.compare(view, second, first));
        }, tries.stepsEach);
        if (cases) return { view, cases };
        ring.budget.spend(1);
      }
    }
    return undefined;
  }

  /** All zeros, which reads best, then all ones, then random values. */
  private *firstRuns(): Generator<Inputs> {
    const { protocol, control, conditions } = this.expanded;
    const { definitions } = preprocessingOf(protocol);
    const uniform = inputsOf(protocol).filter(
      (input) => !definitions.has(input) && this.expanded.isUniform(input),
    );
    const random = new Random(0);
    for (let index = 0; index < 2 + tries.randomRuns; index++) {
      const draw = (): bigint => (index < 2 ? BigInt(index) : random.below(protocol.field.order));
      const chosen = new Map(uniform.map((input) => [input, draw()]));
      const equations = new Specialisation(this.expanded, this.ring, () => undefined);
      const { values } = solve(
        this.ring,
        conditions.map((zero) => equations.of(zero)),
        this.strategy(chosen),
      );
      const inputs = values && completeInputs(protocol, new Map([...chosen, ...values]), control);
      if (inputs) yield inputs;
    }
  }

  /** Ways to a second run that keeps what is given: solve for another value of the combination, or change one secret. */
  private *moves(
    first: Inputs,
    value: Polynomial,
    secrets: readonly Variable[],
  ): Generator<() => Inputs | undefined> {
    const { ring, expanded } = this;
    const { roles } = this.question;
    if (expanded instanceof Unnamed) {
      const inSecrets = this.fixing(first, (input) => roles[input] !== Role.HonestSecret).of(value);
      const now = ring.evaluate(inSecrets, (secret) => first.get(secret)!);
      for (const next of new Set([ring.field.add(now, 1n), 0n])) {
        if (next === now) continue;
        const goal = ring.subtract(inSecrets, ring.constant(next));
        yield () => this.keepingGiven(first, first, (input) => roles[input] === Role.Given, [goal]);
      }
    }
    for (const secret of secrets.slice(0, tries.secrets)) {
      const changed = new Map(first).set(secret, ring.field.add(first.get(secret)!, 1n));
      yield () => this.keepingGiven(first, changed, (input) => this.isConditionedOn(input), []);
    }
  }

  private keepingGiven(
    first: Inputs,
    start: Inputs,
    isFixed: (input: Variable) => boolean,
    goals: Polynomial[],
  ): Inputs | undefined {
    const equations = [...goals, ...this.givenAsIn(first, this.fixing(start, isFixed))];
    return this.completed(start, solve(this.ring, equations, this.strategy(start)).values);
  }

  /** Both cases, if the view that `first` shows is not as likely under the secrets of `second`. */
  private compare(view: Variable[], first: Inputs, second: Inputs): [Case, Case] | undefined {
    const [one, other] = [this.caseOf(view, first, first), this.caseOf(view, first, second)];
    return one && other && one.probability !== other.probability ? [one, other] : undefined;
  }

  /** How likely `view` is to be as in `shown`, given the secrets and outputs of `run`; undefined unless that is exact. */
  private caseOf(view: Variable[], shown: Inputs, run: Inputs): Case | undefined {
    const { ring, expanded } = this;
    const fixed = this.fixing(run, (input) => this.isConditionedOn(input));
    const given = this.givenAsIn(run, fixed);
    const both = [...given, ...this.asIn(shown, view, fixed)];
    const isUniform = (equation: Polynomial): boolean =>
      [...ring.indeterminatesOf(equation)].every((input) => expanded.isUniform(input));
    if (!both.every(isUniform)) return undefined;
    const [condition, event] = [given, both].map((equations) => solve(ring, equations, this.strategy(run)));
    if (!condition.isExact || !event.isExact) return undefined;
    if (!event.values) return { inputs: run, probability: "0" };
    const inputs = this.completed(run, event.values);
    return inputs && { inputs, probability: this.inversePower(event.rank - condition.rank) };
  }

  private isConditionedOn(input: Variable): boolean {
    return this.question.roles[input] === Role.HonestSecret || this.question.roles[input] === Role.Given;
  }

  private fixing(run: Inputs, isFixed: (input: Variable) => boolean): Specialisation {
    return new Specialisation(this.expanded, this.ring, (input) =>
      isFixed(input) ? run.get(input) : undefined,
    );
  }

  /** Equations which say that the variables are as in `run`. */
  private asIn(run: Inputs, variables: readonly Variable[], fixed: Specialisation): Polynomial[] {
    const { ring, expanded } = this;
    const values = this.fixing(run, () => true);
    return variables.map((variable) => {
      const polynomial = expanded.of(variable) ?? ring.budget.giveUp();
      return ring.subtract(fixed.of(polynomial), ring.constant(constantTermOf(values.of(polynomial))));
    });
  }

  private givenAsIn(run: Inputs, fixed: Specialisation): Polynomial[] {
    const conditions = this.expanded.conditions.map((zero) => fixed.of(zero));
    return [...conditions, ...this.asIn(run, this.question.given, fixed)];
  }

  private strategy(run: Inputs): Strategy {
    const { roles } = this.question;
    return { guess: (input) => run.get(input)!, isSpared: (input) => roles[input] === Role.HonestSecret };
  }

  private completed(run: Inputs, changes: Inputs | undefined): Inputs | undefined {
    const { protocol, control, ring } = this.expanded;
    if (!changes) return undefined;
    ring.budget.spend(run.size);
    const { definitions } = preprocessingOf(protocol);
    const chosen = [...run, ...changes].filter(([input]) => !definitions.has(input));
    return completeInputs(protocol, new Map(chosen), control);
  }

  private inversePower(exponent: number): string {
    const { order } = this.ring.field;
    if (exponent === 0) return "1";
    const [short, long] = [`1/${order}^${exponent}`, `1/${order ** BigInt(Math.min(exponent, 64))}`];
    return exponent === 1 || long.length <= short.length + 2 ? long : short;
  }
}

/** The seen rows most likely to show a leak: those with secrets alone, then those with secrets, the shortest first. */
function suspectsIn(rows: Rows): Row[] {
  const rank = ({ terms }: Row): number => {
    const found = rows.mentions.inAll(terms.keys());
    return found & Mention.Secret ? (found & Mention.Random ? 1 : 0) : 2;
  };
  return [...rows.remaining]
    .filter(({ isGiven }) => !isGiven)
    .map((row) => ({ row, rank: rank(row) }))
    .sort((a, b) => a.rank - b.rank || a.row.terms.size - b.row.terms.size)
    .slice(0, tries.rows)
    .map(({ row }) => row);
}

/** The secrets that leak, if the rows say exactly: they are functions of secrets, and linear unless nothing is given. */
function leakingSecrets(rows: Rows, isLinear: boolean): Variable[] | undefined {
  const { expanded } = rows.mentions;
  const [seen, given] = [rows.mentionedBy("seen"), rows.mentionedBy("given")];
  if (!(expanded instanceof Unnamed) || (seen | given) !== Mention.Secret) return undefined;
  if (!isLinear && given !== Mention.None) return undefined;
  return [...rows.remaining].flatMap(({ isGiven, terms }) =>
    isGiven
      ? []
      : [...terms.keys()].flatMap((monomial) => expanded.ring.monomials.indeterminatesOf(monomial)),
  );
}

/** Turns what elimination could not remove into a replayed witness. For linear rows it always can. It uses the rows up. */
export function refute(question: Question, { rows }: Residue): Refutation | undefined {
  const { mentions } = rows;
  const { expanded } = mentions;
  const { monomials, budget } = expanded.ring;
  const isLinear =
    expanded instanceof Unnamed &&
    [...rows.remaining].every(({ terms }) =>
      [...terms.keys()].every((monomial) => monomials.isLinear(monomial)),
    );
  const leaking = leakingSecrets(rows, isLinear);
  const found = budget.attempt(() => {
    const combinations = suspectsIn(rows).map((row) => combinationOf(rows, row));
    if (rows.mentionedBy("seen") & Mention.Random) {
      budget.attempt(() => {
        rows.keepDeterministic();
        for (const row of suspectsIn(rows).slice(0, 1)) combinations.unshift(combinationOf(rows, row));
      }, tries.stepsEach);
    }
    for (const combination of combinations) {
      const leak = new Search(question, expanded).find(combination);
      if (leak) return { ...leak, combination };
    }
    return undefined;
  }, tries.steps);
  if (!found) return undefined;
  const leak = replay(question, found.view, found.cases, leaking ?? []);
  const combination = describe(question, mentions, found.combination);
  return { ...leak, combination, isLinear, isComplete: leaking !== undefined };
}
