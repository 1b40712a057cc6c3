// The questions about an entry point's properties. Each analysis is loaded when it is first asked for.
import type { CoalitionChoice } from "../../analysis/coalitions.js";
import type { IntegrityReport } from "../../analysis/integrity/results.js";
import { clientsOf } from "../../language/overture/protocol.js";
import type { Control } from "../../system/control.js";
import type { OptionValues } from "../options/option-parser.js";
import {
  type PropertyName,
  defaultProperties,
  type leakageOptions,
  type securityOptions,
} from "../options/options.js";
import type { IntegrityResult, LeakageResult, PropertyReport, SecurityResult } from "../results.js";
import { type Context, resultOf } from "./context.js";
import { type Subject, firstLeak, subjectOf, verdictOf } from "./subject.js";
import { copyOf } from "./copy.js";

type Options = OptionValues<typeof securityOptions>;

async function integrityReports(
  { protocol, coalitions, status }: Subject,
  control: Control,
): Promise<IntegrityReport[]> {
  const { checkIntegrity } = await import("../../analysis/integrity/integrity.js");
  return checkIntegrity(protocol, coalitions, status, {}, control);
}

async function reportsOn(
  property: PropertyName,
  subject: Subject,
  { view, method }: Options,
  control: Control,
): Promise<PropertyReport[]> {
  const { protocol, coalitions, status } = subject;
  if (property === "integrity") return integrityReports(subject, control);
  if (property === "malicious") {
    const { examineMalicious } = await import("../../analysis/simulation/malicious/report.js");
    return coalitions.map((corrupt, index) => {
      control.progress("Checking malicious", index, coalitions.length);
      return examineMalicious(protocol, corrupt, status, control).report;
    });
  }
  const { checkConfidentiality } = await import("../../analysis/confidentiality/confidentiality.js");
  return checkConfidentiality(protocol, { property, coalitions, view, method }, status, control);
}

/** Without `isDrawn`, no picture of a leak is prepared. */
export async function security(
  context: Context,
  call: string | undefined,
  options: Options,
  isDrawn = true,
): Promise<SecurityResult> {
  const subject = await subjectOf(context, call, options);
  const { protocol, status } = subject;
  let properties: PropertyReport[] = [];
  for (const property of options.property ?? defaultProperties)
    properties = properties.concat(await reportsOn(property, subject, options, context.control));
  return {
    ...resultOf("security", context, subject.warnings),
    protocol: protocol.name,
    clients: clientsOf(protocol),
    verdict: verdictOf(subject, properties),
    entry: copyOf(status.report),
    properties,
    ...(isDrawn && (await firstLeak(subject, properties, context.control))),
  };
}

export async function leakage(
  context: Context,
  call: string,
  options: OptionValues<typeof leakageOptions>,
): Promise<LeakageResult> {
  const { view, method, reveals } = options;
  const subject = await subjectOf(context, call, options);
  const { protocol, status } = subject;
  const { leakageOf } = await import("../../analysis/confidentiality/leakage.js");
  const coalitions = subject.coalitions.map((corrupt) =>
    leakageOf(protocol, { corrupt, view, method, reveals }, status, context.control),
  );
  const reports = coalitions.map(({ report }) => report);
  const verdict = verdictOf(subject, reports);
  return { ...resultOf("leakage", context, subject.warnings), protocol: protocol.name, verdict, coalitions };
}

export async function integrity(
  context: Context,
  call: string,
  choice: CoalitionChoice,
): Promise<IntegrityResult> {
  const subject = await subjectOf(context, call, choice);
  const coalitions = await integrityReports(subject, context.control);
  return {
    ...resultOf("integrity", context, subject.warnings),
    protocol: subject.protocol.name,
    verdict: verdictOf(subject, coalitions),
    coalitions,
  };
}
