import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { isSmall } from "../simulation/manners.js";
import type { Obstacle } from "../simulation/results.js";
import { proveSecrecy } from "../simulation/secrecy.js";
import { enumerate, mostRuns } from "./enumeration.js";
import { formsOf } from "./forms.js";
import type { Question } from "./question.js";
import { shallowExpansionsOf } from "./refutation/extents.js";
import { type Refutation, refute, refuteQuickly } from "./refutation/refutation.js";
import type { ConfidentialityMethod } from "./results.js";
import type { Leak } from "./witness.js";

/** Once a leak is found, counting this many runs is worth it to name every secret that leaks. */
const mostRunsToNameLeaks = 2 ** 16;

export type Outcome =
  | { readonly verdict: "holds"; readonly method: ConfidentialityMethod }
  | { readonly verdict: "fails"; readonly method: ConfidentialityMethod; readonly leak: Leak }
  | {
      readonly verdict: "unproved";
      readonly obstacle?: Obstacle;
      /** What the interpreter's audit of the walk's proof contradicts. */
      readonly disagreement?: string;
      /** The seen variables that no pad accounts for, if the whole view could be written out. */
      readonly suspects?: readonly Variable[];
      /** How many inputs enumeration would have to go through together. */
      readonly inputs?: number;
    };

function failing(leak: Refutation): Outcome {
  return { verdict: "fails", method: leak.isLinear ? "linear" : "elimination", leak };
}

/** `focus` is the command at which a proof stopped. */
export function byRefutation(question: Question, control: Control, focus?: number): Outcome {
  const { leak, isSafe, suspects } = refute(question, control, focus);
  if (isSafe) return { verdict: "holds", method: "elimination" };
  return leak ? failing(leak) : { verdict: "unproved", suspects };
}

/** Then linear algebra finds any leak in less time than a walk takes to stop at it. */
function isShortAndLinear({ protocol }: Question, control: Control): boolean {
  const { order, computed } = formsOf(protocol, control);
  return (
    isSmall(protocol) && order.every((variable) => !computed.shapeOf(variable)!.additive.includes(false))
  );
}

/**
 * `wider` asks the same of a larger view, so proving it is enough; it helps where the proof needs the coalition's own
 * shares. The walk takes hints and assertions to be true. It fails only with a leak that was quick to find.
 */
export function byWalk(question: Question, control: Control, wider?: Question): Outcome {
  let leak = isShortAndLinear(question, control) ? refuteQuickly(question, control) : undefined;
  if (leak) return failing(leak);
  const isRefuted = ({ kind }: Obstacle): boolean =>
    kind !== "too-large" && (leak = refuteQuickly(question, control)) !== undefined;
  const isDeep = (): boolean => shallowExpansionsOf(question.protocol, control) === undefined;
  const outcome = proveSecrecy(question, control, { isRefuted, isDeep });
  if (leak) return failing(leak);
  if (outcome.proof || (outcome.obstacle && wider && proveSecrecy(wider, control, { isDeep }).proof))
    return { verdict: "holds", method: "elimination" };
  return { verdict: "unproved", ...outcome };
}

export function byEnumeration(question: Question, control: Control, view = question.received): Outcome {
  const count = enumerate(question, view, mostRuns, control);
  return count.verdict === "unproved" ? count : { ...count, method: "enumeration" };
}

/** Enumeration may find more secrets that leak. */
function withAllLeaks(
  question: Question,
  outcome: Extract<Outcome, { verdict: "fails" }>,
  control: Control,
): Outcome {
  const { leak } = outcome;
  if (leak.isComplete || leak.secrets.length === question.secrets.length) return outcome;
  const count = enumerate(question, question.received, mostRunsToNameLeaks, control);
  if (count.verdict !== "fails") return outcome;
  const secrets = [...new Set([...leak.secrets, ...count.leak.secrets])].sort((a, b) => a - b);
  return { ...outcome, leak: { ...leak, secrets } };
}

/** The walk, then refutation, then enumeration of what that leaves. */
export function beyondTypes(
  question: Question,
  trustHints: boolean,
  control: Control,
  wider?: Question,
): Outcome {
  const mayWalk = trustHints || !question.protocol.commands.some(({ kind }) => kind === "hint");
  const walked: Outcome = mayWalk ? byWalk(question, control, wider) : { verdict: "unproved" };
  if (walked.verdict === "fails") return withAllLeaks(question, walked, control);
  if (walked.verdict === "holds" || walked.disagreement !== undefined) return walked;
  const { obstacle } = walked;
  const refuted = byRefutation(
    question,
    control,
    obstacle?.kind === "message" ? obstacle.at?.index : undefined,
  );
  if (refuted.verdict !== "unproved")
    return refuted.verdict === "fails" ? withAllLeaks(question, refuted, control) : refuted;
  const counted = byEnumeration(question, control, refuted.suspects);
  return counted.verdict === "unproved" ? { ...walked, ...refuted, ...counted } : counted;
}
