// What the questions about an entry point's properties have in common.
import { type Coalition, type CoalitionChoice, coalitionsOf } from "../../analysis/coalitions.js";
import type { ConfidentialityReport } from "../../analysis/confidentiality/results.js";
import type { EntryStatus, FunctionReport } from "../../analysis/contracts/results.js";
import { strayInputWarnings } from "../../analysis/preprocessing/uniform-inputs.js";
import { type Verdict, overallVerdict } from "../../analysis/verdict.js";
import { type Protocol, clientsOf } from "../../language/overture/protocol.js";
import { type Diagnostic, warning } from "../../language/text/diagnostics.js";
import type { Control } from "../../system/control.js";
import type { OverallVerdict, PropertyReport, SecurityResult } from "../results.js";
import { type Context, protocolOf } from "./context.js";

export interface Subject {
  readonly protocol: Protocol;
  readonly coalitions: Coalition[];
  readonly status: EntryStatus & { report: FunctionReport };
  readonly warnings: Diagnostic[];
}

/** Bad input is refused before any solving starts. */
export async function subjectOf(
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
  return { protocol, coalitions, status, warnings: [...warnings, ...strayInputWarnings(protocol)] };
}

export function verdictOf({ status }: Subject, reports: readonly { verdict: Verdict }[]): OverallVerdict {
  return reports.length === 0 && status.blocker
    ? "unproved"
    : overallVerdict(reports.map(({ verdict }) => verdict));
}

/** For a picture of the first report that fails of a leak. */
export async function firstLeak(
  { protocol, status }: Subject,
  reports: readonly PropertyReport[],
  control: Control,
): Promise<Pick<SecurityResult, "leak">> {
  const report = reports.find(
    (each): each is ConfidentialityReport =>
      each.verdict === "fails" && "leaks" in each && each.leaks.length > 0,
  );
  if (!report) return {};
  const { leakageOfReport } = await import("../../analysis/confidentiality/leakage.js");
  return { leak: leakageOfReport(protocol, report, status, control) };
}
