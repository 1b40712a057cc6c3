import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { EntryStatus } from "../contracts/results.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
import { uniformInputsOf } from "../preprocessing/uniform-inputs.js";
import { blocked, disputed, idealUnmet, rejectedByTypes, tooLarge } from "./advice.js";
import { type Outcome, beyondTypes } from "./methods.js";
import { pathTo } from "./paths.js";
import { type Question, definitions, fullView, moduloOutputs, questionOf } from "./question.js";
import type { ConfidentialityProperty, ConfidentialityReport, View } from "./results.js";
import { semiHonestQuestionOf } from "./semi-honest.js";
import { Explanation } from "./types/explanation.js";
import { typingOf } from "./types/proof.js";
import { disputedIn } from "./types/second-opinion.js";

export interface ConfidentialityOptions {
  property: ConfidentialityProperty;
  coalitions: readonly Coalition[];
  /** `semi-honest` has only the full one. */
  view?: View;
  method?: "auto" | "types";
}

type Settings = Omit<ConfidentialityOptions, "coalitions">;

/** What a report says in text, as variables. */
export interface Findings {
  /** The seen variables that are at fault, or may be. */
  readonly suspects: readonly Variable[];
  readonly leaks: readonly Variable[];
  /** The whole of it. */
  readonly path: Variable[];
}

const mostLeaksNamed = 100;

const findings = new WeakMap<ConfidentialityReport, Findings>();

/** Of a report as `examine` gave it, not of a copy. */
export function findingsOf(report: ConfidentialityReport): Findings | undefined {
  return findings.get(report);
}

export function pose(
  protocol: Protocol,
  corrupt: Coalition,
  { property, view = "full" }: Settings,
  control: Control,
): Question {
  return property === "semi-honest"
    ? semiHonestQuestionOf(protocol, corrupt, control)
    : questionOf(protocol, corrupt, definitions[property][view], control);
}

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

/** The message at which the walk stopped, if it did. */
function suspectsIn(
  { protocol }: Question,
  { obstacle, suspects = [] }: Extract<Outcome, { verdict: "unproved" }>,
): readonly Variable[] {
  const command =
    obstacle?.kind === "message" && obstacle.at ? protocol.commands[obstacle.at.index] : undefined;
  return command?.kind === "assign" ? [command.target] : suspects;
}

/** The report on one coalition. */
export function examine(
  protocol: Protocol,
  corrupt: Coalition,
  settings: Settings,
  status: EntryStatus,
  control: Control,
): ConfidentialityReport {
  const { property, method } = settings;
  const isVacuous = preprocessingOf(protocol, control).contradictory;
  const blocker = status.blocker ?? (isVacuous ? "Nothing satisfies the precondition." : undefined);
  const ideal = property === "semi-honest" ? status.ideal : undefined;
  const question = pose(protocol, corrupt, settings, control);
  const { variables } = question.protocol;
  const hasSecrets = question.secrets.length > 0;
  const report: ConfidentialityReport = {
    name: property,
    corrupt: [...corrupt],
    view: property === "semi-honest" ? "full" : (settings.view ?? "full"),
    verdict: "unproved",
    leaks: [],
    leakCount: 0,
    uniformInputs: uniformInputsOf(protocol, property === "semi-honest"),
    warnings: hasSecrets ? [] : ["No honest client has a secret, so there is nothing to protect."],
  };
  if (ideal?.verdict === "fails")
    return { ...report, verdict: "fails", method: "ideal", ...idealUnmet(ideal) };

  const { closure, reached } = typingOf(question, blocker === undefined, control);
  const disputedVariable = hasSecrets && reached.length === 0 ? disputedIn(closure, control) : undefined;
  if (disputedVariable !== undefined)
    return { ...report, ...disputed(`the type of ${variables.format(disputedVariable)}`) };
  const outcome: Outcome =
    reached.length > 0
      ? decide(question, settings, blocker !== undefined, control)
      : { verdict: "holds", method: hasSecrets ? "types" : "trivial" };

  if (outcome.verdict !== "holds") {
    const [suspects, leaks] =
      outcome.verdict === "fails"
        ? [outcome.leak.view, outcome.leak.secrets]
        : [suspectsIn(question, outcome), reached];
    const explanation = new Explanation(closure, control);
    const path = pathTo(question, explanation, suspects, leaks);
    report.leaks = leaks.slice(0, mostLeaksNamed).map((secret) => variables.format(secret));
    report.leakCount = leaks.length;
    report.path = explanation.steps(path);
    findings.set(report, { suspects, leaks, path });
  }
  if (outcome.verdict === "fails") {
    const { witness, combination } = outcome.leak;
    return Object.assign(
      report,
      { verdict: "fails", method: outcome.method, witness },
      combination && { combination },
    );
  }
  if (blocker !== undefined) return Object.assign(report, blocked(blocker));
  if (outcome.verdict === "holds") {
    if (ideal?.verdict === "unproved") return Object.assign(report, idealUnmet(ideal));
    const isSimulation = property === "semi-honest" && outcome.method === "elimination";
    return Object.assign(report, { verdict: "holds", method: isSimulation ? "simulation" : outcome.method });
  }
  if (outcome.disagreement !== undefined) return Object.assign(report, disputed(outcome.disagreement));
  if (outcome.obstacle) report.obstacle = outcome.obstacle;
  const secret = report.path!.at(-1)?.variable ?? report.leaks[0];
  return Object.assign(
    report,
    method === "types" ? rejectedByTypes(property, secret) : tooLarge(question, outcome),
  );
}

/** One report for each coalition, in order: by types, then by the walk, then by refutation, then by enumeration. */
export function checkConfidentiality(
  protocol: Protocol,
  { coalitions, ...settings }: ConfidentialityOptions,
  status: EntryStatus,
  control: Control,
): ConfidentialityReport[] {
  return coalitions.map((corrupt, index) => {
    control.progress(`Checking ${settings.property}`, index, coalitions.length);
    return examine(protocol, corrupt, settings, status, control);
  });
}
