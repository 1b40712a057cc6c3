import { type Diagnostic, InputError } from "../../language/text/diagnostics.js";
import { mentionsOf, unknownFunctionError } from "../../language/program/call-graph.js";
import { limits } from "../../language/text/limits.js";
import { type CompiledFunction, type Program, compile } from "../../language/program/program.js";
import type { Control } from "../../system/control.js";
import type { Codebase } from "../codebase/codebase.js";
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
  codebase: Codebase,
  given: readonly string[],
  previous: Program,
  control: Control,
): { program: Program; warnings: Diagnostic[] } {
  const definitions = [...codebase.entries.values()].map(({ definition }) => definition);
  const program = compile(definitions, codebase.field, { previous, allowUndefined: true, control });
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
export function isAffected(compiled: CompiledFunction, previous: Program): boolean {
  const old = previous.functions.get(compiled.name);
  if (old?.definition !== compiled.definition) return true;
  if (old.ready || compiled.ready) return old !== compiled;
  return (
    String(old.waitsFor) !== String(compiled.waitsFor) || errorsOf(old).length !== errorsOf(compiled).length
  );
}
