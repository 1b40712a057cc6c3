import type { Protocol } from "../../language/protocol.js";
import type { Variable } from "../../language/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { EntryStatus } from "../contracts/results.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
import { blocked, rejectedByTypes, tooLarge } from "./advice.js";
import { type Outcome, beyondTypes, closureOf } from "./methods.js";
import { type Question, definitions, fullView, moduloOutputs, questionOf } from "./question.js";
import type { ConfidentialityProperty, ConfidentialityReport, LeakStep, View } from "./results.js";
import type { Closure } from "./types/closure.js";
import { Explanation } from "./types/explanation.js";

export interface ConfidentialityOptions {
  property: ConfidentialityProperty;
  coalitions: readonly Coalition[];
  view?: View;
  method?: "auto" | "types";
}

type Settings = Required<Omit<ConfidentialityOptions, "coalitions">>;

const mostLeaksNamed = 100;

/** From what is known to be at fault if it can be, and last from the outputs, since a path through those explains little. */
function pathTo(
  question: Question,
  closure: Closure,
  secrets: readonly Variable[],
  suspects: readonly Variable[],
  control: Control,
): LeakStep[] {
  const explanation = new Explanation(closure, control);
  const atFault = new Set(suspects);
  const { received, given } = question;
  const starts = [received.filter((variable) => atFault.has(variable)), received, given];
  return explanation.steps(explanation.path(starts, secrets));
}

function decide(question: Question, settings: Settings, isBlocked: boolean, control: Control): Outcome {
  const { protocol, corrupt } = question;
  // A blocked protocol can still be refuted, unless it may abort or cannot be run.
  const mayStop = isBlocked && protocol.commands.some(({ kind }) => kind === "assert" || kind === "assume");
  if (settings.method === "types" || mayStop) return { verdict: "unproved" };
  const wider =
    settings.property === "passive" && settings.view === "paper"
      ? questionOf(protocol, corrupt, moduloOutputs("all", fullView(true)), control)
      : undefined;
  return beyondTypes(question, !isBlocked, control, wider);
}

function reportOn(
  question: Question,
  settings: Settings,
  blocker: string | undefined,
  control: Control,
): ConfidentialityReport {
  const { protocol, corrupt, secrets } = question;
  const { property, view, method } = settings;
  const closure = closureOf(question, blocker === undefined, control);
  const reached = secrets.filter((secret) => closure.has(secret));
  const outcome: Outcome =
    reached.length > 0
      ? decide(question, settings, blocker !== undefined, control)
      : { verdict: "holds", method: secrets.length > 0 ? "types" : "trivial" };

  const leaks =
    outcome.verdict === "holds" ? [] : outcome.verdict === "fails" ? outcome.leak.secrets : reached;
  const report: ConfidentialityReport = {
    name: property,
    corrupt: [...corrupt],
    view,
    verdict: outcome.verdict,
    leaks: leaks.slice(0, mostLeaksNamed).map((secret) => protocol.variables.format(secret)),
    leakCount: leaks.length,
    warnings: secrets.length > 0 ? [] : ["No honest client has a secret, so there is nothing to protect."],
  };
  if (outcome.verdict !== "holds") {
    const suspects = outcome.verdict === "fails" ? outcome.leak.view : (outcome.suspects ?? []);
    report.path = pathTo(question, closure, leaks, suspects, control);
  }
  if (outcome.verdict === "fails") {
    const { witness, combination } = outcome.leak;
    return { ...report, method: outcome.method, witness, ...(combination && { combination }) };
  }
  if (blocker !== undefined) return { ...report, verdict: "unproved", ...blocked(blocker) };
  if (outcome.verdict === "holds") return { ...report, method: outcome.method };
  const doubt =
    method === "types"
      ? rejectedByTypes(property, report.path!.at(-1)!.variable)
      : tooLarge(question, outcome);
  return { ...report, ...doubt };
}

/** One report for each coalition, in order: by types, then by elimination, then by enumeration. */
export function checkConfidentiality(
  protocol: Protocol,
  { property, coalitions, view = "full", method = "auto" }: ConfidentialityOptions,
  status: EntryStatus,
  control: Control,
): ConfidentialityReport[] {
  const isVacuous = preprocessingOf(protocol, control).contradictory;
  const blocker = status.blocker ?? (isVacuous ? "Nothing satisfies the precondition." : undefined);
  const settings = { property, view, method: isVacuous ? "types" : method } as const;
  return coalitions.map((corrupt, index) => {
    control.progress(`Checking ${property}`, index, coalitions.length);
    return reportOn(
      questionOf(protocol, corrupt, definitions[property][view], control),
      settings,
      blocker,
      control,
    );
  });
}
