import type { FunctionReport, Signature } from "../../analysis/contracts/results.js";
import { overallVerdict } from "../../analysis/verdict.js";
import type { Protocol } from "../../language/overture/protocol.js";
import { instancesOf } from "../../language/program/instances.js";
import type { Program } from "../../language/program/program.js";
import type { Codebase } from "../codebase/codebase.js";
import { type Context, reportsOf } from "./context.js";
import type { FunctionSummary, OverallVerdict } from "../results.js";

export interface CodebaseContext extends Context {
  readonly codebase: Codebase;
}

/** Verifies those that have no cached verdict. Constants are left out. */
export async function summariesOf(
  context: CodebaseContext,
  names: readonly string[],
): Promise<FunctionSummary[]> {
  const reports = new Map<string, FunctionReport>();
  for (const report of await reportsOf(context, names)) reports.set(report.name, report);
  const isFunction = (name: string): boolean => !context.program.functions.get(name)?.definition.isConstant;
  return names.filter(isFunction).map((name) => {
    const { kind, parameters, callees, waitsFor } = context.program.functions.get(name)!;
    const report = reports.get(name);
    return {
      name,
      parameters: parameters.map((parameter) => parameter.name),
      kind: kind === "unknown" ? "value" : kind,
      origin: { ...context.codebase.entries.get(name)!.origin },
      callees: callees.filter(isFunction),
      waitsFor: [...waitsFor],
      ...(report && { report }),
    };
  });
}

/** The first that does not hold, or else the first. */
function worstInstance(program: Program, { name, report }: FunctionSummary): Protocol | undefined {
  const instances = instancesOf(program, name);
  const worst = report?.instances?.findIndex(({ verdict }) => verdict !== "holds") ?? -1;
  return instances[worst] ?? instances[0];
}

/** Adds the signature, if the function has one yet. */
export async function withSignature(
  { program, control }: Context,
  summary: FunctionSummary,
  limit?: number,
): Promise<FunctionSummary> {
  const compiled = program.functions.get(summary.name)!;
  const protocol = compiled.protocol ?? (compiled.shape && worstInstance(program, summary));
  if (!protocol || !summary.report) return summary;
  control.checkpoint();
  const { signatureOf } = await import("../../analysis/contracts/signature.js");
  const signature: Signature = signatureOf(compiled, summary.report, limit, protocol);
  return { ...summary, signature };
}

export function verdictOf(summaries: readonly FunctionSummary[]): OverallVerdict {
  return overallVerdict(summaries.flatMap(({ report }) => report?.verdict ?? []));
}
