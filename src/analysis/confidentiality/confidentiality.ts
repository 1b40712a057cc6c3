import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { EntryStatus } from "../contracts/results.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
import { uniformInputsOf } from "../preprocessing/uniform-inputs.js";
import { blocked, rejectedByTypes, tooLarge } from "./advice.js";
import { type Outcome, beyondTypes, closureOf } from "./methods.js";
import { type Question, definitions, fullView, moduloOutputs, questionOf } from "./question.js";
import type { ConfidentialityProperty, ConfidentialityReport, View } from "./results.js";
import { Explanation } from "./types/explanation.js";

export interface ConfidentialityOptions {
  property: ConfidentialityProperty;
  coalitions: readonly Coalition[];
  view?: View;
  method?: "auto" | "types";
}

type Settings = Omit<ConfidentialityOptions, "coalitions">;

const mostLeaksNamed = 100;

function decide(question: Question, settings: Settings, isBlocked: boolean, control: Control): Outcome {
  const { protocol, corrupt } = question;
  // A blocked protocol can still be refuted, unless it may abort or cannot be run.
  const mayStop = isBlocked && protocol.commands.some(({ kind }) => kind === "assert" || kind === "assume");
  if (settings.method === "types" || mayStop || preprocessingOf(protocol).contradictory)
    return { verdict: "unproved" };
  const wider =
    settings.property === "passive" && settings.view === "paper"
      ? questionOf(protocol, corrupt, moduloOutputs("all", fullView(true)), control)
      : undefined;
  return beyondTypes(question, !isBlocked, control, wider);
}

/** A path had best start at what is known to be at fault, and at the outputs last, since those explain little. */
function startsOf(
  { received, given, knownAfter }: Question,
  outcome: Exclude<Outcome, { verdict: "holds" }>,
): (readonly Variable[])[] {
  const atFault = new Set(outcome.verdict === "fails" ? outcome.leak.view : outcome.suspects);
  // What the coalition computes for itself is blamed on the last message that it needs for that.
  const lastNeeded = new Set([...atFault].map((variable) => knownAfter[variable] - 1));
  return [
    received.filter((variable) => atFault.has(variable)),
    received.filter((_, index) => lastNeeded.has(index)),
    received,
    given,
  ];
}

/** The report on one coalition, and the whole of its path. */
export function examine(
  protocol: Protocol,
  corrupt: Coalition,
  settings: Settings,
  status: EntryStatus,
  control: Control,
): { report: ConfidentialityReport; path: Variable[] } {
  const { property, view = "full", method } = settings;
  const isVacuous = preprocessingOf(protocol, control).contradictory;
  const blocker = status.blocker ?? (isVacuous ? "Nothing satisfies the precondition." : undefined);
  const question = questionOf(protocol, corrupt, definitions[property][view], control);
  const { secrets } = question;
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
    uniformInputs: uniformInputsOf(protocol),
    warnings: secrets.length > 0 ? [] : ["No honest client has a secret, so there is nothing to protect."],
  };
  let path: Variable[] = [];
  if (outcome.verdict !== "holds") {
    const explanation = new Explanation(closure, control);
    path = explanation.path(startsOf(question, outcome), leaks);
    report.path = explanation.steps(path);
  }
  if (outcome.verdict === "fails") {
    const { witness, combination } = outcome.leak;
    Object.assign(report, { method: outcome.method, witness }, combination && { combination });
  } else if (blocker !== undefined) Object.assign(report, { verdict: "unproved" }, blocked(blocker));
  else if (outcome.verdict === "holds") report.method = outcome.method;
  else if (method === "types")
    Object.assign(report, rejectedByTypes(property, report.path!.at(-1)!.variable));
  else Object.assign(report, tooLarge(question, outcome));
  return { report, path };
}

/** One report for each coalition, in order: by types, then by elimination, then by enumeration. */
export function checkConfidentiality(
  protocol: Protocol,
  { coalitions, ...settings }: ConfidentialityOptions,
  status: EntryStatus,
  control: Control,
): ConfidentialityReport[] {
  return coalitions.map((corrupt, index) => {
    control.progress(`Checking ${settings.property}`, index, coalitions.length);
    return examine(protocol, corrupt, settings, status, control).report;
  });
}
