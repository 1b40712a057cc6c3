import { InputError, error } from "../../language/text/diagnostics.js";
import { limits } from "../../language/text/limits.js";
import type { Source } from "../../language/text/source.js";
import type { Diagnostic } from "./tslab.js";

const firstSemanticCode = 2000;
const cannotFindName = 2304;
const cannotFindModule = 2307;
/** A variable's type is right, but cannot be written down for later cells. */
const unnameableType = [2527, 2742, 4023, 4025, 4094, 7056];

export function missesModule(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ code }) => code === cannotFindModule);
}

/** If unnameable types are all that is wrong, the code with those variables declared `any`. */
export function withLooseTypes(code: string, diagnostics: Diagnostic[]): string | undefined {
  const isMendable = ({ code: number, start, end, fileName }: Diagnostic): boolean =>
    unnameableType.includes(number) &&
    fileName === undefined &&
    /\b(const|let|var)\s+$/.test(code.slice(0, start.offset)) &&
    /^\s*=/.test(code.slice(end.offset));
  if (diagnostics.length === 0 || !diagnostics.every(isMendable)) return undefined;
  const ends = [...new Set(diagnostics.map(({ end }) => end.offset))].sort((a, b) => a - b);
  return [0, ...ends].map((start, index) => code.slice(start, ends[index])).join(": any");
}

/** `advice` is for a cell that may not be TypeScript at all. It is given only if the errors bear that out. */
export function compileError(
  diagnostics: Diagnostic[],
  source: Source,
  advice: string | undefined,
): InputError {
  const isForeign = diagnostics.some(({ code }) => code < firstSemanticCode || code === cannotFindName);
  const hint = isForeign ? advice : undefined;
  const errors = diagnostics.slice(0, hint ? 1 : limits.errors).map((diagnostic) => {
    const { start, end, messageText, code, fileName } = diagnostic;
    const message = `${messageText} (TS${code})`;
    if (fileName) return { ...error("typescript", message), file: fileName, line: start.line + 1 };
    const [from, to] = [start, end].map(({ offset }) => Math.min(offset, source.text.length));
    return error("typescript", message, { span: { source, start: from, end: to }, hint });
  });
  return new InputError(errors);
}
