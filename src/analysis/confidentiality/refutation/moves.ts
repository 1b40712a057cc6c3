// Ways from one run to a second that has other secrets, and agrees with it on what is given.
import type { Variable } from "../../../language/overture/variables.js";
import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, isZero } from "../../../algebra/polynomial.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import { Role } from "../question.js";
import { variablesWithin } from "./clues.js";
import type { Rows } from "./rows.js";
import { type Run, runWith, valueIn } from "./runs.js";
import { Specialisation } from "./specialisation.js";
import { System } from "./system.js";

const secretsAtEachEnd = 4;

/** To write the given values and a goal out in the secrets, and solve them. */
const stepsToSolve = 1_000_000;

interface Wishes {
  /** It must not keep its value. */
  readonly moving?: Variable;
  /** Where the unknowns that are left free get their values. By default, from the first run. */
  readonly near?: Run;
}

/** Makes each of the goals 0, and keeps the secrets that are not free. The run may still be the first. */
function solveFor(
  rows: Rows,
  first: Run,
  goals: readonly Polynomial[],
  changes: ReadonlyMap<Variable, bigint>,
  isFree: (secret: Variable) => boolean,
  { moving, near = first }: Wishes = {},
): Map<Indeterminate, bigint> | undefined {
  const { ring, expansions, question } = rows;
  const { kinds } = question.protocol.variables;
  const fixed = new Specialisation(expansions, ring, (symbol) => {
    const isFixed = question.roles[symbol] === Role.Given || (kinds[symbol] === "secret" && !isFree(symbol));
    return changes.get(symbol) ?? (isFixed ? first.memory[symbol] : undefined);
  });
  const guarded = new Set(rows.guarded);
  const equations = [
    ...goals.map((goal) =>
      ring.substitute(goal, (symbol) => (guarded.has(symbol) ? rows.of(symbol) : undefined)),
    ),
    ...rows.given.map((variable) => ring.subtract(rows.of(variable), ring.constant(first.memory[variable]))),
  ];
  const linked = [...changes.keys(), ...variablesWithin(rows, equations)];
  const { equations: conditions, others } = rows.constraintsOn(linked);
  const system = new System(ring, rows.costOf);
  for (const equation of [...equations, ...conditions]) system.add(fixed.of(equation));
  for (const { atoms, holds } of others)
    system.require({ atoms: atoms.map((atom) => fixed.of(atom)), holds });
  if (moving !== undefined) {
    const change = ring.subtract(rows.of(moving), ring.constant(first.memory[moving]));
    system.require({ atoms: [fixed.of(change)], holds: ([isSame]) => !isSame });
  }
  const values = system.solution((unknown) => valueIn(near, unknown));
  return values && new Map([...changes, ...values]);
}

export class Moves {
  /** Cleared once the secrets have proved too deep to solve for. Then a move changes one, and hopes. */
  private canSolve = true;

  constructor(private readonly rows: Rows) {}

  /**
   * Changes one of the secrets in the polynomials, and then makes each of the `goals` 0. A move must make `clue`
   * non-zero, if there is one.
   */
  *from(
    first: Run,
    within: readonly Polynomial[],
    goals: readonly Polynomial[],
    clue?: Polynomial,
  ): Generator<Run> {
    const { ring, question } = this.rows;
    const inside = variablesWithin(this.rows, within).filter(
      (symbol) => question.roles[symbol] === Role.HonestSecret,
    );
    const secrets = inside.length > 0 ? inside : question.secrets;
    const tried = new Set<string>();
    const chosen = [...new Set([...secrets.slice(0, secretsAtEachEnd), ...secrets.slice(-secretsAtEachEnd)])];
    const attempts = [
      ...chosen.flatMap((secret) => {
        const now = first.memory[secret];
        const values = new Set([ring.field.add(now, 1n), 0n, ring.field.negate(now)]);
        return [...values]
          .filter((value) => value !== now)
          .map((value) => () => this.changing(first, secret, value));
      }),
      ...goals.map((goal) => () => this.solving(first, [goal], new Map())),
      // Where an output leaves a secret only a few values, as a square does, another root must be found.
      ...(clue ? chosen : []).map((moving) => () => this.solving(first, [], new Map(), { moving })),
    ];
    for (const attempt of attempts) {
      const changes = attempt();
      const key =
        changes && [...changes].filter(([symbol, value]) => valueIn(first, symbol) !== value).join();
      if (!changes || !key || tried.has(key) || (clue && this.staysZero(clue, first, changes))) continue;
      tried.add(key);
      const second = runWith(this.rows, first, changes);
      const differs = (variable: Variable): boolean => second!.memory[variable] !== first.memory[variable];
      if (second && !question.given.some(differs) && question.secrets.some(differs)) yield second;
    }
  }

  /** A run that is given the same as `first`, and is otherwise like `near` as far as it can be. */
  between(first: Run, near: Run): Run | undefined {
    const { rows } = this;
    const inputs = rows.question.given.filter((given) => first.inputs.has(given));
    const kept = new Map(inputs.map((input) => [input, first.memory[input]]));
    const changes = this.solving(first, [], kept, { near });
    return changes && runWith(rows, near, changes);
  }

  private changing(first: Run, secret: Variable, value: bigint): Map<Indeterminate, bigint> | undefined {
    const { rows } = this;
    const { ring } = rows;
    if (rows.guarded.includes(secret))
      return this.solving(first, [ring.subtract(ring.variable(secret), ring.constant(value))], new Map());
    const changes = new Map([[secret, value]]);
    return (
      this.solving(first, [], changes) ??
      (this.canSolve ? undefined : solveFor(rows, first, [], changes, () => false))
    );
  }

  private solving(
    first: Run,
    goals: Polynomial[],
    changes: Map<Variable, bigint>,
    wishes?: Wishes,
  ): Map<Indeterminate, bigint> | undefined {
    const { rows } = this;
    if (!this.canSolve) return undefined;
    const { roles, protocol } = rows.question;
    const isFree = (secret: Variable): boolean =>
      roles[secret] === Role.HonestSecret || !preprocessingOf(protocol).isUniform(secret);
    const outcome = rows.ring.budget.attempt(
      () => ({ values: solveFor(rows, first, goals, changes, isFree, wishes) }),
      stepsToSolve,
    );
    this.canSolve = outcome !== undefined;
    return outcome?.values;
  }

  /** Far cheaper than a run, where the clue rests on a small part of a circuit. */
  private staysZero(clue: Polynomial, first: Run, changes: ReadonlyMap<Indeterminate, bigint>): boolean {
    const { expansions, ring, guarded } = this.rows;
    const values = new Specialisation(expansions, ring, (symbol) =>
      expansions.isPlainName(symbol) ? undefined : (changes.get(symbol) ?? valueIn(first, symbol)),
    );
    const isGuarded = new Set(guarded);
    return isZero(
      values.of(
        ring.substitute(clue, (symbol) => (isGuarded.has(symbol) ? this.rows.of(symbol) : undefined)),
      ),
    );
  }
}
