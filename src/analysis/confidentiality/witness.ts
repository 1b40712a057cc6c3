import { interpret } from "../../language/overture/interpreter.js";
import { inputsOf } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Valuation } from "../verdict.js";
import type { Question } from "./question.js";
import type { LeakCase, LeakWitness, LeakingCombination } from "./results.js";

/** Past this many secrets or inputs, a witness lists only those that are not 0. */
const mostZerosListed = 100;

/** A value for every input. */
export type Inputs = ReadonlyMap<Variable, bigint>;

export interface Case {
  readonly inputs: Inputs;
  /** That `view` is as in the first case, given this one's honest secrets and the given variables. */
  readonly probability: string;
}

export interface Leak {
  readonly witness: LeakWitness;
  /** The variables of the witness's view. */
  readonly view: readonly Variable[];
  /** In ascending order. */
  readonly secrets: readonly Variable[];
  /** Whether it is known that no other secret leaks. */
  readonly isComplete?: boolean;
  readonly combination?: LeakingCombination;
}

/**
 * Runs both cases in the interpreter. They must meet the precondition, finish, agree on what is given, differ in an honest
 * secret, and show the same view unless its probability is 0. The leak names those secrets, and the `others`.
 */
export function replay(
  question: Question,
  view: readonly Variable[],
  cases: readonly [Case, Case],
  others: Iterable<Variable>,
): Leak {
  const { protocol, given, secrets } = question;
  const { precondition, variables } = protocol;
  const runs = cases.map(({ inputs }) => interpret(protocol, (input) => inputs.get(input)!));
  const differs = (variable: Variable): boolean => runs[0].memory[variable] !== runs[1].memory[variable];
  const isReal =
    runs.every(
      (run) => run.abortedAt === undefined && (!precondition || run.values.holds(precondition.formula)),
    ) &&
    !given.some(differs) &&
    secrets.some(differs) &&
    cases[0].probability !== cases[1].probability &&
    view.some(differs) === (cases[1].probability === "0");
  if (!isReal) throw new Error(`A leak found in ${protocol.name} does not replay.`);

  function valuation(listed: readonly Variable[], run: number): Valuation {
    return Object.fromEntries(
      listed.map((shown) => [variables.format(shown), String(runs[run].memory[shown])]),
    );
  }
  function telling(inputs: readonly Variable[]): readonly Variable[] {
    if (inputs.length <= mostZerosListed) return inputs;
    return inputs.filter((input) => runs.some(({ memory }) => memory[input] !== 0n));
  }
  const leakCase = (run: number): LeakCase => ({
    secrets: valuation(telling(secrets), run),
    probability: cases[run].probability,
    inputs: valuation(telling(inputsOf(protocol)), run),
  });
  const leaked = new Set(others);
  return {
    witness: { given: valuation(given, 0), view: valuation(view, 0), cases: [leakCase(0), leakCase(1)] },
    view,
    secrets: secrets.filter((secret) => leaked.has(secret) || differs(secret)),
  };
}
