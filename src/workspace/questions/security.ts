// The questions about an entry point's properties. Each analysis is loaded when it is first asked for.
import { type Coalition, type CoalitionChoice, coalitionsOf } from "../../analysis/coalitions.js";
import type { EntryStatus, FunctionReport } from "../../analysis/contracts/results.js";
import type { IntegrityReport } from "../../analysis/integrity/results.js";
import { type Verdict, overallVerdict } from "../../analysis/verdict.js";
import { type Diagnostic, warning } from "../../language/text/diagnostics.js";
import { type Protocol, clientsOf } from "../../language/overture/protocol.js";
import type { Control } from "../../system/control.js";
import { type Context, protocolOf, resultOf } from "./context.js";
import type { OptionValues } from "../options/option-parser.js";
import { type leakageOptions, propertyNames, type securityOptions } from "../options/options.js";
import type {
  IntegrityResult,
  LeakageResult,
  OverallVerdict,
  PropertyReport,
  SecurityResult,
} from "../results.js";

interface Subject {
  readonly protocol: Protocol;
  readonly coalitions: Coalition[];
  readonly status: EntryStatus & { report: FunctionReport };
  readonly warnings: Diagnostic[];
}

/** Bad input is refused before any solving starts. */
async function subjectOf(
  context: Context,
  call: string | undefined,
  choice: CoalitionChoice,
): Promise<Subject> {
  const { program, prover, control } = context;
  const protocol = protocolOf(context, call);
  const coalitions = coalitionsOf(clientsOf(protocol), choice);
  const status = await (await prover.verifier(control)).verifyEntry(program, protocol, control);
  const message = `${protocol.name} has fewer than two clients, so there is no coalition to check.`;
  const warnings = coalitions.length === 0 ? [warning("no-coalition", message)] : [];
  return { protocol, coalitions, status, warnings };
}

function verdictOf({ status }: Subject, reports: readonly { verdict: Verdict }[]): OverallVerdict {
  return reports.length === 0 && status.blocker
    ? "unproved"
    : overallVerdict(reports.map(({ verdict }) => verdict));
}

async function integrityReports(
  { protocol, coalitions, status }: Subject,
  control: Control,
): Promise<IntegrityReport[]> {
  const { checkIntegrity } = await import("../../analysis/integrity/integrity.js");
  return checkIntegrity(protocol, coalitions, status, {}, control);
}

export async function security(
  context: Context,
  call: string | undefined,
  options: OptionValues<typeof securityOptions>,
): Promise<SecurityResult> {
  const { property: names = propertyNames, view, method } = options;
  const subject = await subjectOf(context, call, options);
  const { protocol, coalitions, status } = subject;
  const properties: PropertyReport[] = [];
  for (const property of names) {
    if (property === "integrity") properties.push(...(await integrityReports(subject, context.control)));
    else {
      const { checkConfidentiality } = await import("../../analysis/confidentiality/confidentiality.js");
      const question = { property, coalitions, view, method };
      properties.push(...checkConfidentiality(protocol, question, status, context.control));
    }
  }
  return {
    ...resultOf("security", context, subject.warnings),
    protocol: protocol.name,
    clients: clientsOf(protocol),
    verdict: verdictOf(subject, properties),
    entry: structuredClone(status.report),
    properties,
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
