// Where in the source, and inside which calls, an expansion is.
import { type CallSite, refuse } from "../text/diagnostics.js";
import { type Span, placeOf } from "../text/source.js";
import type { LoopSyntax } from "../parsing/syntax.js";
import { type Turn, formatValue } from "../overture/protocol.js";

export interface Range {
  readonly node: LoopSyntax;
  readonly turns: bigint;
}

/** The calls and the turns of loops under way, innermost first. */
export type Frame = { readonly caller: Frame | undefined } & (
  { readonly function: string; readonly span: Span } | { readonly turn: Turn; readonly range: Range }
);

export function detailsAt(innermost: Frame | undefined): { calls: CallSite[]; values: string[] } {
  const calls: CallSite[] = [];
  const values: string[] = [];
  for (let frame = innermost; frame; frame = frame.caller) {
    if ("turn" in frame) values.push(formatValue(frame.turn.loop.counter, frame.turn.value));
    else calls.push({ function: frame.function, ...placeOf(frame.span) });
  }
  return { calls, values: values.reverse() };
}

/** Where a value is used. */
export interface Site {
  readonly span: Span;
  readonly frame: Frame | undefined;
}

export function refuseAt({ span, frame }: Site, code: string, message: string, hint?: string): never {
  refuse(code, message, { span, hint, ...detailsAt(frame) });
}
