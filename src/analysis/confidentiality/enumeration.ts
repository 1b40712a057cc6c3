import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { fraction } from "../distribution/fraction.js";
import { type Evidence, findDependence } from "../enumeration/dependence.js";
import { planEnumeration } from "../enumeration/enumeration.js";
import type { Tally } from "../enumeration/tally.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
import { completeInputs } from "../preprocessing/sampling.js";
import { type Part, partsOf } from "./parts.js";
import type { Question } from "./question.js";
import { type Case, type Inputs, type Leak, replay } from "./witness.js";

/** The runs that one coalition may take, over all its parts. */
export const mostRuns = 2 ** 22;

/** So that a long protocol with few inputs cannot take hours. A step is about a nanosecond. */
const stepsForEachRun = 2 ** 10;

/** Planning a part reads the whole protocol. */
const stepsToPlanACommand = 50;

/** Past this many cells read, a witness is not made any smaller. */
const mostCellsToSimplify = 2 ** 26;

export type Count =
  | { readonly verdict: "holds" }
  | { readonly verdict: "fails"; readonly leak: Leak }
  /** The size of a part that was too large. */
  | { readonly verdict: "unproved"; readonly inputs: number };

/** The part's inputs as in a counted run, and all others as in one fixed run, so that two cases differ only in the part. */
function inputsOf({ protocol }: Question, part: Part, counted: Inputs, control: Control): Inputs | undefined {
  const [run, others] = [counted, new Map()].map((chosen) => completeInputs(protocol, chosen, control));
  if (!run || !others) return undefined;
  const { definitions } = preprocessingOf(protocol);
  const chosen = new Map([...others].filter(([input]) => !definitions.has(input)));
  for (const input of part.inputs) chosen.set(input, run.get(input)!);
  return completeInputs(protocol, chosen, control);
}

/**
 * A part's columns are its secrets, then its given variables, then its view. `no-run`: it leaks, but no values were found
 * for the rest of the precondition.
 */
function leakIn(question: Question, part: Part, tally: Tally, control: Control): Leak | "no-run" | undefined {
  const columns = [...part.secrets, ...part.given, ...part.view];
  const indices = [...columns.keys()];
  const secrets = indices.slice(0, part.secrets.length);
  const given = indices.slice(secrets.length, secrets.length + part.given.length);
  let view = indices.slice(secrets.length + given.length);
  if (!findDependence(tally, secrets, view, given)) return undefined;

  const without = (list: number[], column: number): number[] => list.filter((other) => other !== column);
  function dependence(secret: number, among: number[], seen: number[]): [Evidence, Evidence] | undefined {
    control.checkpoint();
    return findDependence(tally, [secret], seen, [...given, ...without(among, secret)]);
  }
  // Leave out each secret that tells nothing more about the view: it depends on those that are left, and on no other.
  let leaking = secrets;
  for (const secret of secrets) if (!dependence(secret, leaking, view)) leaking = without(leaking, secret);
  const [secret] = leaking;
  const held = dependence(secret, secrets, view) ? secrets : leaking;
  if (tally.size * columns.length * view.length <= mostCellsToSimplify) {
    for (const column of view.toReversed())
      if (dependence(secret, held, without(view, column))) view = without(view, column);
  }

  const [first, second] = dependence(secret, held, view)!.map(
    ({ outcome, count, total }): Case | undefined => {
      const inputs = inputsOf(question, part, tally.chosenInputs(outcome), control);
      return inputs && { inputs, probability: fraction(BigInt(count), BigInt(total)) };
    },
  );
  if (!first || !second) return "no-run";
  const variablesAt = (list: number[]): Variable[] => list.map((column) => columns[column]);
  return replay(question, variablesAt(view), [first, second], variablesAt(leaking));
}

/** Decides whether `view` leaks by counting every run, one independent part at a time. No assertion may fail. */
export function enumerate(
  question: Question,
  view: readonly Variable[],
  runs: number,
  control: Control,
): Count {
  const { protocol } = question;
  let [runsLeft, stepsLeft] = [runs, runs * stepsForEachRun];
  let undecided: Part | undefined;
  for (const part of partsOf(question, view, control)) {
    stepsLeft -= stepsToPlanACommand * protocol.commands.length;
    const columns = [...part.secrets, ...part.given, ...part.view];
    // No plan can do without the uniform inputs among the columns, and to plan a deep circuit takes seconds.
    const fewestRuns =
      Number(protocol.field.order) ** columns.filter(preprocessingOf(protocol).isUniform).length;
    const plan =
      stepsLeft > 0 && fewestRuns <= runsLeft ? planEnumeration(protocol, columns, control) : undefined;
    const tally = plan && plan.runs <= runsLeft && plan.steps <= stepsLeft ? plan.tally(control) : undefined;
    if (!plan || !tally || tally.total === 0) {
      undecided ??= part;
      continue;
    }
    runsLeft -= Number(plan.runs);
    stepsLeft -= plan.steps;
    const leak = leakIn(question, part, tally, control);
    if (leak === "no-run") undecided ??= part;
    else if (leak) return { verdict: "fails", leak };
  }
  return undecided ? { verdict: "unproved", inputs: undecided.inputs.size } : { verdict: "holds" };
}
