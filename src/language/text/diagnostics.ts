import { type Place, type Span, placeOf } from "./source.js";

/** A call on the way to an error. */
export interface CallSite extends Place {
  function: string;
}

export interface Diagnostic extends Partial<Place> {
  severity: "error" | "warning";
  /** Stable; docs/diagnostics.md lists them. */
  code: string;
  message: string;
  hint?: string;
  /** The source line, cut if it is long, and the code points in it to underline (from 0). */
  excerpt?: { text: string; start: number; length: number };
  /** Innermost first. */
  calls?: CallSite[];
  /** The turns of loops, and the arguments that shape functions, outermost first: `i = 3`. The message ends with them. */
  values?: string[];
}

export interface DiagnosticDetails {
  span?: Span;
  hint?: string;
  calls?: CallSite[];
  values?: string[];
}

const excerptMargin = 80;
const messageLength = 4_000;

function excerptOf({ source, start, end }: Span): Diagnostic["excerpt"] {
  const [lineStart, lineEnd] = source.lineBounds(start);
  const from = Math.max(lineStart, start - excerptMargin);
  const marked = Math.min(end, lineEnd, start + excerptMargin);
  const to = Math.min(lineEnd, marked + excerptMargin);
  const before = (from > lineStart ? "…" : "") + source.text.slice(from, start);
  const text = before + source.text.slice(start, to) + (to < lineEnd ? "…" : "");
  return {
    text: text.replace(/\p{Cc}/gu, " "),
    start: [...before].length,
    length: Math.max(1, [...source.text.slice(start, marked)].length),
  };
}

const shownValues = 12;

function valuesSentence(values: readonly string[] = []): string {
  const shown = values.length > shownValues ? ["…", ...values.slice(-shownValues)] : values;
  return values.length > 0 ? ` Here ${shown.join(", ")}.` : "";
}

/** The same diagnostic, as seen from further out. */
export function within(inner: Diagnostic, outer: Pick<DiagnosticDetails, "calls" | "values">): Diagnostic {
  const calls = [...(inner.calls ?? []), ...(outer.calls ?? [])];
  const values = [...(outer.values ?? []), ...(inner.values ?? [])];
  const message = inner.message.slice(0, inner.message.length - valuesSentence(inner.values).length);
  return {
    ...inner,
    message: message + valuesSentence(values),
    ...(calls.length > 0 && { calls }),
    ...(values.length > 0 && { values }),
  };
}

export function error(code: string, message: string, details: DiagnosticDetails = {}): Diagnostic {
  const { span, hint } = details;
  const diagnostic: Diagnostic = {
    severity: "error",
    code,
    message: message.length > messageLength ? `${message.slice(0, messageLength)}…` : message,
    ...(span && { ...placeOf(span), excerpt: excerptOf(span) }),
    ...(hint && { hint }),
  };
  return within(diagnostic, details);
}

export function warning(code: string, message: string, details: DiagnosticDetails = {}): Diagnostic {
  return { ...error(code, message, details), severity: "warning" };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

const shownCalls = 8;

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, code, message, file, line, column, excerpt, calls = [], hint } = diagnostic;
  const gutter = " ".repeat(String(line ?? "").length);
  const lines = [`${severity}[${code}]: ${message}`];
  if (file !== undefined) {
    lines.push(`${gutter}--> ${[file, line, column].filter((part) => part !== undefined).join(":")}`);
  }
  if (excerpt) {
    lines.push(`${line} | ${excerpt.text}`);
    lines.push(`${gutter} | ${" ".repeat(excerpt.start)}${"^".repeat(excerpt.length)}`);
  }
  for (const call of calls.slice(0, shownCalls)) {
    lines.push(`${gutter} = in ${call.function}, called at ${call.file}:${call.line}:${call.column}`);
  }
  if (calls.length > shownCalls) lines.push(`${gutter} = and ${calls.length - shownCalls} more calls`);
  if (hint) lines.push(`${gutter} = hint: ${hint}`);
  return lines.join("\n");
}

/** Bad input, where it cannot be returned as data. Any other exception, `Interrupted` aside, is a bug. */
export class InputError extends Error {
  override name = "InputError";

  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n\n"));
  }
}

export function refuse(code: string, message: string, details: DiagnosticDetails = {}): never {
  throw new InputError([error(code, message, details)]);
}

/**
 * Rethrows anything but bad input. Nesting and calls are each limited, but both at once can still exhaust the stack,
 * and that is bad input too.
 */
export function asInputError(thrown: unknown, span?: Span): InputError {
  if (thrown instanceof InputError) return thrown;
  if (!(thrown instanceof RangeError && thrown.message.includes("call stack"))) throw thrown;
  return new InputError([error("too-deep", "Calls and brackets are nested too deeply here.", { span })]);
}
