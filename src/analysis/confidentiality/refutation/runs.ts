import { interpret } from "../../../language/overture/interpreter.js";
import { inputsOf } from "../../../language/overture/protocol.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Indeterminate } from "../../../algebra/monomials.js";
import { constantTermOf } from "../../../algebra/polynomial.js";
import { Random } from "../../../system/random.js";
import { parametrisationOf, preprocessingOf } from "../../preprocessing/preprocessing.js";
import { completeInputs } from "../../preprocessing/sampling.js";
import type { Inputs } from "../witness.js";
import type { Rows } from "./rows.js";
import { Specialisation } from "./specialisation.js";

/** A run that meets the precondition. */
export interface Run {
  readonly inputs: Inputs;
  readonly memory: readonly bigint[];
}

/** What a run costs, in steps of polynomial arithmetic. */
const stepsForEachVariable = 12;

const randomRuns = 4;

function runOn({ question: { protocol }, ring, expansions }: Rows, chosen: Inputs): Run | undefined {
  ring.budget.spend(stepsForEachVariable * protocol.variables.count);
  const inputs = completeInputs(protocol, chosen, expansions.control);
  const run = inputs && interpret(protocol, (input) => inputs.get(input)!);
  return run && run.abortedAt === undefined ? { inputs, memory: run.memory as bigint[] } : undefined;
}

/** All zeros, which reads best, then all ones, then random values. */
export function* firstRuns(rows: Rows): Generator<Run> {
  const { protocol } = rows.question;
  const uniform = inputsOf(protocol).filter(parametrisationOf(protocol, rows.expansions.control).isUniform);
  const random = new Random(0);
  for (let index = 0; index < 2 + randomRuns; index++) {
    const draw = (): bigint => (index < 2 ? BigInt(index) : random.below(protocol.field.order));
    const run = runOn(rows, new Map(uniform.map((input) => [input, draw()])));
    if (run) yield run;
  }
}

/** The value that an indeterminate has in a run. One that replaced a pad is numbered after the variable that it is. */
export function valueIn({ memory }: Run, symbol: Indeterminate): bigint {
  return memory[symbol % memory.length];
}

/** The run with these values of some indeterminates, and the others as in `near` if the precondition allows. */
export function runWith(rows: Rows, near: Run, changes: ReadonlyMap<Indeterminate, bigint>): Run | undefined {
  const { expansions, ring, question } = rows;
  const { definitions, groupOf } = preprocessingOf(question.protocol);
  const values = new Specialisation(expansions, ring, (symbol) =>
    expansions.definitionOf(symbol) ? undefined : (changes.get(symbol) ?? valueIn(near, symbol)),
  );
  const undefinedInputs = [...near.inputs.keys()].filter((input) => !definitions.has(input));
  const valueOf = (input: Variable): [Variable, bigint] => [
    input,
    constantTermOf(values.of(ring.variable(input))),
  ];
  const chosen = undefinedInputs.map(valueOf);
  const isNeeded = ([input]: [Variable, bigint]): boolean =>
    !groupOf(input) || rows.isParameter(input) || changes.has(input);
  const needed = chosen.filter(isNeeded);
  return (
    runOn(rows, new Map(chosen)) ?? (needed.length < chosen.length ? runOn(rows, new Map(needed)) : undefined)
  );
}
