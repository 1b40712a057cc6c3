import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { eliminate } from "./elimination/elimination.js";
import { namedOf, unnamedOf } from "./elimination/expansions.js";
import { enumerate, mostRuns } from "./enumeration.js";
import type { Question } from "./question.js";
import { refute } from "./refutation/refutation.js";
import type { ConfidentialityMethod } from "./results.js";
import type { Leak } from "./witness.js";

/** Once a leak is found, counting this many runs is worth it to name every secret that leaks. */
const mostRunsToNameLeaks = 2 ** 16;

export type Outcome =
  | { readonly verdict: "holds"; readonly method: ConfidentialityMethod }
  | { readonly verdict: "fails"; readonly method: ConfidentialityMethod; readonly leak: Leak }
  | {
      readonly verdict: "unproved";
      /** What is left of the view, if elimination could expand it without names. */
      readonly suspects?: readonly Variable[];
      /** How many inputs enumeration would have to go through together. */
      readonly inputs?: number;
    };

/** `focus` is the command at which a proof stopped. */
export function byRefutation(question: Question, control: Control, focus?: number): Outcome {
  const { leak, suspects } = refute(question, control, focus);
  if (!leak) return { verdict: "unproved", suspects };
  return { verdict: "fails", method: leak.isLinear ? "linear" : "elimination", leak };
}

/**
 * The named pass, then the unnamed one. `wider` asks the same of a larger view, so proving it is enough; it helps where
 * the proof needs the coalition's own shares.
 */
export function byElimination(
  question: Question,
  trustHints: boolean,
  control: Control,
  wider?: Question,
): Outcome {
  const { protocol } = question;
  const named = namedOf(protocol, trustHints, control);
  const first = eliminate(question, named);
  if (first?.isSafe || (wider && eliminate(wider, named)?.isSafe))
    return { verdict: "holds", method: "elimination" };
  const second = eliminate(question, unnamedOf(protocol, control));
  if (second?.isSafe) return { verdict: "holds", method: "elimination" };
  const refutation = byRefutation(question, control);
  if (refutation.verdict === "fails") return refutation;
  if (second && wider && eliminate(wider, unnamedOf(protocol, control))?.isSafe)
    return { verdict: "holds", method: "elimination" };
  return { verdict: "unproved", suspects: second?.view };
}

export function byEnumeration(question: Question, control: Control, view = question.received): Outcome {
  const count = enumerate(question, view, mostRuns, control);
  return count.verdict === "unproved" ? count : { ...count, method: "enumeration" };
}

/** Elimination, then enumeration of what it leaves. */
export function beyondTypes(
  question: Question,
  trustHints: boolean,
  control: Control,
  wider?: Question,
): Outcome {
  const outcome =
    question.secrets.every((secret) => question.protocol.variables.kinds[secret] === "secret") &&
    !question.protocol.ideal
      ? byElimination(question, trustHints, control, wider)
      : byRefutation(question, control);
  if (outcome.verdict === "unproved") {
    const counted = byEnumeration(question, control, outcome.suspects);
    return counted.verdict === "unproved" ? { ...outcome, ...counted } : counted;
  }
  if (outcome.verdict === "holds" || outcome.leak.isComplete) return outcome;
  const count = enumerate(question, question.received, mostRunsToNameLeaks, control);
  if (count.verdict !== "fails") return outcome;
  const secrets = [...new Set([...outcome.leak.secrets, ...count.leak.secrets])].sort((a, b) => a - b);
  return { ...outcome, leak: { ...outcome.leak, secrets } };
}
