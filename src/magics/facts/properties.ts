// Facts of security properties.
import type { LeakCase, LeakWitness } from "../../analysis/confidentiality/results.js";
import type { IntegrityReport } from "../../analysis/integrity/results.js";
import type { MaliciousReport } from "../../analysis/simulation/results.js";
import type { PropertyReport } from "../../workspace/results.js";
import { equationsOf, probabilityFact, propertyFact } from "./names.js";
import { type Fact, example, value, verdict } from "./sheet.js";

/** Of further coalitions, the verdicts alone are kept. */
const mostWithExamples = 12;

function witnessFacts({ view, given, cases }: LeakWitness): Fact[] {
  // A case leaves out the secrets that are 0.
  const zeros = Object.fromEntries(
    cases.flatMap(({ secrets }) => Object.keys(secrets).map((name) => [name, "0"])),
  );
  const conditionsOf = ({ secrets }: LeakCase): string[] => equationsOf({ ...given, ...zeros, ...secrets });
  return cases.map((each) =>
    example(probabilityFact(equationsOf(view), conditionsOf(each)), each.probability),
  );
}

function attackFacts(subject: string, { attack }: MaliciousReport): Fact[] {
  if (!attack) return [];
  return [
    example(`${subject}: advantage of ${attack.kind} by ${attack.options.join(" ")}`, attack.advantage),
  ];
}

function examplesOf(report: PropertyReport): Fact[] {
  if (report.name === "malicious") return attackFacts(propertyFact(report.name, report.corrupt), report);
  return report.name !== "integrity" && report.witness ? witnessFacts(report.witness) : [];
}

function outcomeOf(report: PropertyReport): Fact[] {
  const subject = propertyFact(report.name, report.corrupt);
  const facts = [verdict(subject, report.verdict)];
  if (report.name === "malicious" && report.error !== undefined) {
    facts.push(value(`${subject}: error`, report.error));
  }
  if (report.name === "integrity" && report.forgery) facts.push(value("forgery", report.forgery.bound));
  return facts;
}

export function propertyFacts(reports: readonly PropertyReport[]): Fact[] {
  const failed = reports.filter((report) => report.verdict === "fails").slice(0, mostWithExamples);
  return [...reports.flatMap(outcomeOf), ...failed.flatMap(examplesOf)];
}

export function labelFacts(reports: readonly IntegrityReport[]): Fact[] {
  return reports
    .slice(0, mostWithExamples)
    .flatMap(({ name, corrupt, nodes }) =>
      nodes.items.map(({ id, label }) => example(`${propertyFact(name, corrupt)}: label of ${id}`, label)),
    );
}
