import type { FunctionReport } from "../../analysis/contracts/results.js";
import { type Diagnostic, InputError, refuse } from "../../language/text/diagnostics.js";
import { limits } from "../../language/text/limits.js";
import { didYouMean } from "../../language/text/suggest.js";
import { builtins } from "../../language/program/builtins.js";
import { entryName, entryProtocol } from "../../language/program/entry.js";
import { instancesOf } from "../../language/program/instances.js";
import type { CompiledFunction, Program } from "../../language/program/program.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Control } from "../../system/control.js";
import type { Prover } from "./prover.js";
import type { ResultOf } from "../results.js";
import { copyOf } from "./copy.js";

/** All that a question needs. The command line makes one from files, and a workspace from its codebase. */
export interface Context {
  readonly program: Program;
  readonly prover: Prover;
  readonly control: Control;
  readonly isImported?: (name: string) => boolean;
}

export function resultOf<Kind extends string>(
  kind: Kind,
  { program }: Context,
  diagnostics: Diagnostic[] = [],
): ResultOf<Kind> {
  return { kind, field: String(program.field.order), diagnostics };
}

export function errorsOf({ diagnostics }: CompiledFunction): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error");
}

/** The function itself, or one that it calls at any depth, if a change elsewhere has left it with an error. */
function brokenPartOf(program: Program, name: string): CompiledFunction | undefined {
  const names = new Set([name]);
  for (const next of names) {
    const compiled = program.functions.get(next);
    if (!compiled || compiled.ready) continue;
    if (errorsOf(compiled).length > 0) return compiled;
    for (const callee of compiled.callees) names.add(callee);
  }
  return undefined;
}

/** Throws the errors that keep the function from being evaluated, if there are any. */
export function requireUnbroken(program: Program, name: string): void {
  const broken = brokenPartOf(program, name);
  if (broken) throw new InputError(errorsOf(broken));
}

/** "Did you mean …?" for the first of the missing functions that is near a known one. */
function suggestionFor({ functions }: Program, name: string): string | undefined {
  const known = [...functions.keys(), ...builtins.keys()].filter((other) => other !== name);
  const missing = functions.get(name)?.waitsFor.slice(0, limits.errors) ?? [];
  return missing.map((callee) => didYouMean(callee, known)).find(Boolean);
}

export function requireDefinedCallees(program: Program, name: string): void {
  const waitsFor = program.functions.get(name)?.waitsFor ?? [];
  if (waitsFor.length === 0) return;
  refuse("unknown-function", `${name} waits for ${waitsFor.join(", ")}, which is not defined yet.`, {
    hint: suggestionFor(program, name),
  });
}

export function protocolOf({ program, control }: Context, call = "main"): Protocol {
  const name = entryName(call);
  requireUnbroken(program, name);
  requireDefinedCallees(program, name);
  return entryProtocol(program, call, control);
}

/** Says which error it is, if one keeps the function from being verified. */
function explained(program: Program, report: FunctionReport): FunctionReport {
  const broken = brokenPartOf(program, report.name);
  if (!broken) return report;
  const subject = broken.name === report.name ? "it" : `it rests on ${broken.name}, which`;
  return { ...report, reason: `${subject} has an error: ${errorsOf(broken)[0].message.replace(/\.$/, "")}` };
}

/** An imported function whose shape depends on its arguments, and which nothing calls, is no claim of the user's. */
function isUnusedImport({ program, isImported }: Context, name: string): boolean {
  const { shape } = program.functions.get(name)!;
  return shape !== undefined && isImported?.(name) === true && instancesOf(program, name).length === 0;
}

/** The reports of those among the functions that give commands. Each is a copy, so no caller can alter a cached verdict. */
export async function reportsOf(context: Context, names: Iterable<string>): Promise<FunctionReport[]> {
  const { program, prover, control } = context;
  const commands = [...names].filter(
    (name) => program.functions.get(name)!.kind === "command" && !isUnusedImport(context, name),
  );
  const reports: FunctionReport[] = [];
  for (const name of commands) {
    control.checkpoint();
    if (commands.length > 1) control.progress("Verifying functions", reports.length, commands.length);
    const verifier = await prover.verifier(control);
    const report = explained(program, await verifier.verifyFunction(program, name, control));
    reports.push(copyOf(report));
  }
  return reports;
}
