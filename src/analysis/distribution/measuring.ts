import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import { isConstant } from "../../algebra/polynomial.js";
import type { Control } from "../../system/control.js";
import { enumerationBudget, planOf } from "../enumeration/enumeration.js";
import {
  type Circumstances,
  type Polynomials,
  type Question,
  inputsIn,
  narrowed,
  polynomialsOf,
  questionOf,
  rewritten,
  unpaddedQuestionOf,
} from "../enumeration/question.js";
import { stagesOf } from "./affine.js";
import { CountedMeasure } from "./counted-measure.js";
import { fraction } from "./fraction.js";
import { LinearMeasure } from "./linear-measure.js";
import type { Measure } from "./measure.js";
import { refuseEvent, refuseOutcomes, refuseRuns } from "./refusals.js";
import type { DistributionReport, Probability } from "./results.js";
import { type Simplified, simplify } from "./simplification.js";

export interface Measured extends Pick<DistributionReport, "method" | "enumerated"> {
  readonly measure: Measure;
  readonly eventProbability: Probability;
}

/** For normal forms, and again for each use of them. */
const algebraSteps = 4_000_000;

function byLinearAlgebra(
  question: Question,
  variables: readonly Variable[],
  simplified: Simplified,
): Measured | undefined {
  const { protocol, preprocessing, guards, fixedInputs } = question;
  const { ring, event, solvedEquations } = simplified;
  if (event.length > 0 || ![...inputsIn(simplified)].every(preprocessing.isUniform)) return undefined;
  const stages = ring.budget.attempt(() => stagesOf(simplified, guards), algebraSteps);
  return (
    stages && {
      method: "linear-algebra",
      measure: new LinearMeasure(protocol, variables, guards, stages, ring),
      eventProbability: fraction(1n, protocol.field.order ** BigInt(fixedInputs + solvedEquations)),
    }
  );
}

/** Counts the runs of the cheapest of some equivalent questions. Undefined if none is in the event. */
function byEnumeration(questions: readonly Question[], control: Control): Measured | undefined {
  const [{ question, plan }] = questions
    .map((question) => ({ question, plan: planOf(question, control) }))
    .sort(
      (first, second) => first.plan.steps - second.plan.steps || Number(first.plan.runs - second.plan.runs),
    );
  const { protocol, guards, fixedInputs } = question;
  if (plan.steps > enumerationBudget) refuseRuns(protocol, plan);
  const tally = plan.tally(control) ?? refuseOutcomes();
  if (tally.total === 0) return undefined;
  return {
    method: "enumeration",
    enumerated: {
      runs: Number(plan.runs),
      inputs: plan.inputs.map((input) => protocol.variables.format(input)),
    },
    measure: new CountedMeasure(tally, guards, control),
    eventProbability: fraction(
      BigInt(tally.total),
      BigInt(tally.admitted) * protocol.field.order ** BigInt(fixedInputs),
    ),
  };
}

function byNormalForms(
  question: Question,
  polynomials: Polynomials,
  variables: readonly Variable[],
  control: Control,
): Measured | undefined {
  const { isUniform } = question.preprocessing;
  const simplified = simplify(polynomials, isUniform, algebraSteps);
  if (simplified?.event.some(isConstant)) return undefined;
  const linear = simplified && byLinearAlgebra(question, variables, simplified);
  if (linear) return linear;
  const questions = [narrowed(question, polynomials, control)];
  if (simplified) {
    const fixedInputs = question.fixedInputs + simplified.solvedEquations;
    questions.push(rewritten({ ...question, fixedInputs }, simplified, control));
  }
  return byEnumeration(questions, control);
}

function byAnyMethod(
  protocol: Protocol,
  variables: readonly Variable[],
  circumstances: Circumstances,
  control: Control,
): Measured | undefined {
  const questions: Question[] = [];
  for (const pose of [questionOf, unpaddedQuestionOf]) {
    const question = pose(protocol, variables, circumstances, control);
    if (!question) continue;
    const polynomials = polynomialsOf(question, algebraSteps, control);
    if (polynomials) return byNormalForms(question, polynomials, variables, control);
    questions.push(question);
  }
  return byEnumeration(questions, control);
}

/** The joint distribution of some variables, in a protocol that has runs. Throws `InputError`. */
export function measureOf(
  protocol: Protocol,
  variables: readonly Variable[],
  circumstances: Circumstances,
  control: Control,
): Measured {
  return (
    byAnyMethod(protocol, variables, circumstances, control) ??
    refuseEvent(protocol, circumstances.event ?? [])
  );
}
