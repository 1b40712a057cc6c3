// The report of a function that has no one protocol: it waits, has an error, or is verified for each of its shapes.
import type { CompiledFunction } from "../../language/program/program.js";
import { placeOf } from "../../language/text/source.js";
import { overallVerdict } from "../verdict.js";
import { listOf } from "./prose.js";
import type { FunctionReport } from "./results.js";

export function blankReport({ name, parameters, definition, waitsFor }: CompiledFunction): FunctionReport {
  return {
    name,
    ...placeOf(definition.span),
    parameters: parameters.map(({ name }) => name),
    verdict: "unproved",
    assumes: [],
    waitsFor: [...waitsFor],
    obligations: [],
    inferredPrecondition: [],
    notes: [],
  };
}

function withoutProtocol(owner: CompiledFunction): FunctionReport {
  const { waitsFor, shape, ready, assumed } = owner;
  const blank = blankReport(owner);
  if (waitsFor.length > 0) return { ...blank, reason: `it waits for ${listOf(waitsFor)}` };
  if (!shape || !ready) return { ...blank, reason: "it has an error, or a callee has" };
  if (assumed) return { ...blank, verdict: "assumed", instances: [] };
  const reason = `its shape depends on ${listOf(shape)}, so it is verified for the values that it is called with, and nothing calls it`;
  return { ...blank, reason, instances: [] };
}

/** One report from those of a function's instances, each with its label. It has the worst of their verdicts. */
export function reportOfInstances(
  owner: CompiledFunction,
  reports: readonly (readonly [label: string, report: FunctionReport])[],
): FunctionReport {
  if (reports.length === 0) return withoutProtocol(owner);
  const gathered = (items: (report: FunctionReport, label: string) => string[]): string[] => [
    ...new Set(reports.flatMap(([label, report]) => items(report, label))),
  ];
  const verdict = owner.assumed ? "assumed" : overallVerdict(reports.map(([, { verdict }]) => verdict));
  const [label, worst] = reports.find(([, report]) => report.verdict === verdict)!;
  return {
    ...blankReport(owner),
    verdict,
    ...(worst.reason && { reason: `for ${label}, ${worst.reason}` }),
    assumes: gathered(({ assumes }) => assumes),
    obligations: reports.flatMap(([instance, { obligations }]) =>
      obligations.map((obligation) => ({ ...obligation, instance })),
    ),
    inferredPrecondition: gathered(({ inferredPrecondition }, label) =>
      inferredPrecondition.map((conjunct) => `${conjunct} (for ${label})`),
    ),
    notes: [
      ...gathered(({ notes }) => notes),
      `Nothing is claimed for values of ${listOf(owner.shape!)} that it is not called with.`,
    ],
    instances: reports.map(([label, { verdict, reason, inferredPrecondition }]) => ({
      label,
      verdict,
      ...(reason && { reason }),
      inferredPrecondition,
    })),
    ...(reports.every(([, { nothingToProve }]) => nothingToProve) && { nothingToProve: true }),
  };
}
