import { formatCount } from "../../language/text/limits.js";
import type { ObligationReport } from "../contracts/results.js";
import { smallerField } from "../enumeration/smaller-field.js";
import type { Obstacle } from "../simulation/results.js";
import { mostRuns } from "./enumeration.js";
import type { Outcome } from "./methods.js";
import type { Question } from "./question.js";
import type { ConfidentialityProperty, ConfidentialityReport } from "./results.js";

/** Why a property is unproved, and what would settle it. */
export type Doubt = Required<Pick<ConfidentialityReport, "reason" | "advice">>;

/** The largest field that is advised. */
const mostAdvised = 101;

const hintAdvice = "If a message on the path is a padded value, say so with a hint: `x as φ + r`.";

export function blocked(blocker: string): Doubt {
  return {
    reason: blocker,
    advice: "No property holds until the entry point's own obligations do, and all that it calls has a body.",
  };
}

export function disputed(subject: string): Doubt {
  return {
    reason: `A proof was found, but the interpreter disagrees about ${subject}. This is a bug in Prelude.`,
    advice: "Please report it, with the protocol.",
  };
}

export function idealUnmet({ verdict, reason }: ObligationReport): Doubt {
  return verdict === "fails"
    ? {
        reason: "Honest runs do not give the outputs that the ideal does.",
        advice: "See the counterexample to the entry point's ideal, and mend the protocol or the ideal.",
      }
    : {
        reason: `It is not proved that honest runs give the ideal's outputs.${reason ? ` ${reason}` : ""}`,
        advice: "The entry point's ideal must hold first.",
      };
}

export function rejectedByTypes(property: ConfidentialityProperty, secret: string): Doubt {
  const modulo =
    property !== "gradual-release" ? " Types take no account of what the outputs already tell." : "";
  return {
    reason: `Rejected by types: the leakage closure reaches ${secret}.${modulo}`,
    advice: `Use --method auto, which goes on to simulation and enumeration. ${hintAdvice}`,
  };
}

function whyStuck(obstacle: Obstacle | undefined): string {
  if (obstacle?.subject === undefined || obstacle.kind === "too-large")
    return "Too large: types do not prove it, and the search for a simulator ran past its budget.";
  return obstacle.kind === "message"
    ? `No simulation was found for ${obstacle.subject}.`
    : `The output ${obstacle.subject} may tie the view to what is secret.`;
}

export function tooLarge({ protocol }: Question, outcome: Extract<Outcome, { verdict: "unproved" }>): Doubt {
  const { field } = protocol;
  const { obstacle, inputs = 0 } = outcome;
  const order = /^\d+$/.test(field.label) ? field.label : `(${field.label})`;
  const size = `${formatCount(inputs)} inputs together (up to ${order}^${inputs} runs)`;
  const budget =
    Number(field.order) ** inputs > mostRuns
      ? `the budget of ${formatCount(mostRuns)} runs`
      : "what is left of the budget for a protocol this long";
  const fitting = smallerField(protocol, Math.min(mostAdvised, mostRuns ** (1 / inputs)));
  const smaller = fitting
    ? `In F_${fitting.order} enumeration settles it, for that field only (${fitting.how}).${fitting.caveat}`
    : "Check a smaller instance, such as one gate or one round.";
  return {
    reason: `${whyStuck(obstacle)} No leak was found, and enumerating ${size} is past ${budget}.`,
    advice: `${smaller} ${hintAdvice}`,
  };
}
