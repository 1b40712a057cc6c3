import { inputsOf } from "../../../language/overture/protocol.js";
import type { Variable } from "../../../language/overture/variables.js";
import { type Polynomial, PolynomialRing, constantTermOf } from "../../../algebra/polynomial.js";
import { Random } from "../../../system/random.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import { completeInputs } from "../../preprocessing/sampling.js";
import { formsOf } from "../forms.js";
import { type Question, Role } from "../question.js";
import type { Case, Inputs } from "../witness.js";
import type { Combination } from "./combination.js";
import { Specialisation, type Strategy, solve } from "./equations.js";
import { type Expanded, Unnamed } from "./expansions.js";

/** How hard a leak is looked for. A linear protocol needs the first try only. */
const tries = { randomRuns: 4, secretsAtEachEnd: 4, stepsEach: 8_000_000 };

/** Seen variables, and two cases that they tell apart. */
export interface Finding {
  readonly view: Variable[];
  readonly cases: [Case, Case];
}

/** Looks for two runs that agree on what is given, and under whose secrets a view has different probabilities. */
export class Search {
  private readonly ring: PolynomialRing;
  private readonly evaluations = new WeakMap<Inputs, Specialisation>();

  constructor(
    private readonly question: Question,
    private readonly expanded: Expanded,
  ) {
    this.ring = new PolynomialRing(expanded.ring.field, expanded.ring.budget);
  }

  /** Among the variables of a combination that looks like a leak, and the seen inputs in its value. */
  find({ terms, value }: Combination): Finding | undefined {
    const { names, ring } = this.expanded;
    const { roles } = this.question;
    const inputs = names.within(value).filter((inside) => inside < names.first);
    const view = [...new Set([...terms.map(([variable]) => variable), ...inputs])].filter(
      (variable) => roles[variable] === Role.Seen,
    );
    const secrets = inputs.filter((input) => roles[input] === Role.HonestSecret);
    const isDeterministic = inputs.every((input) => roles[input] !== Role.Unseen) && secrets.length > 0;
    for (const first of this.firstRuns()) {
      for (const move of this.moves(first, value, secrets.length > 0 ? secrets : this.question.secrets)) {
        const cases = ring.budget.attempt(() => {
          const second = move();
          if (!second || (isDeterministic && this.valueIn(first, value) === this.valueIn(second, value)))
            return undefined;
          return this.compare(view, first, second) ?? this.compare(view, second, first);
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
      const inSecrets = ring.monic(
        this.fixing(first, (input) => roles[input] !== Role.HonestSecret).of(value),
      );
      const now = ring.evaluate(inSecrets, (secret) => first.get(secret)!);
      for (const next of new Set([ring.field.add(now, 1n), 0n])) {
        if (next === now) continue;
        const goal = ring.subtract(inSecrets, ring.constant(next));
        yield () => this.keepingGiven(first, first, (input) => roles[input] === Role.Given, [goal]);
      }
    }
    for (const secret of new Set([
      ...secrets.slice(0, tries.secretsAtEachEnd),
      ...secrets.slice(-tries.secretsAtEachEnd),
    ])) {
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
    const given = this.givenAsIn(
      run,
      this.fixing(run, (input) => this.isConditionedOn(input)),
    );
    // Each input in the view has its value with probability 1/p. Fixing those first keeps the rest small, and often linear.
    const { computed } = formsOf(expanded.protocol, expanded.control);
    const pinned = new Map(view.filter((seen) => !computed[seen]).map((input) => [input, shown.get(input)!]));
    const start = new Map([...run, ...pinned]);
    const fixed = this.fixing(start, (input) => pinned.has(input) || this.isConditionedOn(input));
    const both = [...this.givenAsIn(run, fixed), ...this.asIn(shown, view, fixed)];
    const unknowns = [...given, ...both].flatMap((equation) => [...ring.indeterminatesOf(equation)]);
    if (![...unknowns, ...pinned.keys()].every((input) => expanded.isUniform(input))) return undefined;
    const [condition, event] = [given, both].map((equations) => solve(ring, equations, this.strategy(start)));
    if (event.isExact && !event.values) return { inputs: run, probability: "0" };
    const inputs = condition.isExact && event.isExact ? this.completed(start, event.values) : undefined;
    return inputs && { inputs, probability: this.inversePower(pinned.size + event.rank - condition.rank) };
  }

  private isConditionedOn(input: Variable): boolean {
    return this.question.roles[input] === Role.HonestSecret || this.question.roles[input] === Role.Given;
  }

  private fixing(run: Inputs, isFixed: (input: Variable) => boolean): Specialisation {
    return new Specialisation(this.expanded, this.ring, (input) =>
      isFixed(input) ? run.get(input) : undefined,
    );
  }

  private valueIn(run: Inputs, polynomial: Polynomial): bigint {
    if (!this.evaluations.has(run))
      this.evaluations.set(
        run,
        this.fixing(run, () => true),
      );
    return constantTermOf(this.evaluations.get(run)!.of(polynomial));
  }

  /** Equations which say that the variables are as in `run`. */
  private asIn(run: Inputs, variables: readonly Variable[], fixed: Specialisation): Polynomial[] {
    const { ring, expanded } = this;

    return variables.map((variable) => {
      const polynomial = expanded.of(variable) ?? ring.budget.giveUp();
      return ring.subtract(fixed.of(polynomial), ring.constant(this.valueIn(run, polynomial)));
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
