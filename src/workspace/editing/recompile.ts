import { type Diagnostic, InputError } from "../../language/text/diagnostics.js";
import { mentionsOf, unknownFunctionError } from "../../language/program/call-graph.js";
import { instancesOf } from "../../language/program/instances.js";
import { limits } from "../../language/text/limits.js";
import { type CompiledFunction, type Program, compile } from "../../language/program/program.js";
import type { Control } from "../../system/control.js";
import { type Codebase, isImported } from "../codebase/codebase.js";
import type { Overrides } from "../options/overrides.js";
import { errorsOf } from "../questions/context.js";

/** These belong to no one function: any of those involved may be the one that reports them. */
const sharedErrors = ["recursion", "too-large", "too-deep"];

function breakageWarning(compiled: CompiledFunction): Diagnostic {
  const [first] = errorsOf(compiled);
  const message = `${compiled.name} is unproved until it is mended: ${first.message}`;
  return { ...first, severity: "warning", code: "broken-function", message };
}

/** A call of a function that is not defined waits, unless its name is a slip for another's. */
function misspellingWarnings(
  { name, definition, waitsFor }: CompiledFunction,
  program: Program,
): Diagnostic[] {
  if (waitsFor.length === 0) return [];
  const others = [...program.functions.keys()].filter((other) => other !== name);
  return [...mentionsOf(definition).calls]
    .filter(([callee]) => waitsFor.includes(callee))
    .slice(0, limits.errors)
    .map(([, [call]]): Diagnostic => ({ ...unknownFunctionError(call, others), severity: "warning" }))
    .filter(({ hint }) => hint !== undefined);
}

/**
 * Compiles what has changed. An error in a `given` function is thrown. One that appears in another function is only a
 * warning: otherwise a function could never get a new parameter while another cell calls it.
 */
export function recompile(
  { codebase, overrides, program: previous }: { codebase: Codebase; overrides: Overrides; program: Program },
  given: readonly string[],
  control: Control,
): { program: Program; warnings: Diagnostic[] } {
  const definitions = [...codebase.entries.values()].map(({ definition }) => definition);
  const imported = new Set(
    [...codebase.entries].filter(([, entry]) => isImported(entry)).map(([name]) => name),
  );
  const options = { previous, allowUndefined: true, constants: overrides, imported, control };
  const program = compile(definitions, codebase.field, options);
  if (program.functions.size < definitions.length) throw new InputError(program.diagnostics);

  const isGiven = new Set(given);
  const errors: Diagnostic[] = [];
  const warnings: Diagnostic[] = [];
  for (const compiled of program.functions.values()) {
    const own = errorsOf(compiled);
    const old = previous.functions.get(compiled.name);
    if (own.length === 0) {
      if (isGiven.has(compiled.name))
        warnings.push(...compiled.diagnostics, ...misspellingWarnings(compiled, program));
    } else if (isGiven.has(compiled.name) || own.some(({ code }) => sharedErrors.includes(code)))
      errors.push(...own);
    else if (!old || errorsOf(old)[0]?.message !== own[0].message) warnings.push(breakageWarning(compiled));
  }
  if (errors.length > 0) throw new InputError(errors.slice(0, limits.errors));
  return { program, warnings };
}

/** Whether its verdict may have changed. A function that is not ready is compiled anew each time, so identity says nothing. */
function isAffected(compiled: CompiledFunction, previous: Program): boolean {
  const old = previous.functions.get(compiled.name);
  if (old?.definition !== compiled.definition) return true;
  if (old.ready || compiled.ready) return old !== compiled;
  return (
    String(old.waitsFor) !== String(compiled.waitsFor) || errorsOf(old).length !== errorsOf(compiled).length
  );
}

/** A function whose shape depends on its arguments has the verdicts of its calls. */
function hasOtherInstances({ name, shape }: CompiledFunction, program: Program, previous: Program): boolean {
  if (!shape) return false;
  const [now, before] = [program, previous].map((each) =>
    instancesOf(each, name).map(({ instance }) => instance),
  );
  return String(now) !== String(before);
}

export function affectedIn(program: Program, previous: Program): string[] {
  return [...program.functions.values()]
    .filter((compiled) => isAffected(compiled, previous) || hasOtherInstances(compiled, program, previous))
    .map(({ name }) => name);
}
