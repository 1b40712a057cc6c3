// Where in the source, and inside which calls, an expansion is.
import { type CallSite, refuse } from "../text/diagnostics.js";
import { type Span, placeOf } from "../text/source.js";

/** The calls under way, innermost first. */
export interface Frame {
  readonly function: string;
  readonly span: Span;
  readonly caller: Frame | undefined;
}

function callSitesOf(innermost: Frame | undefined): CallSite[] {
  const sites: CallSite[] = [];
  for (let frame = innermost; frame; frame = frame.caller) {
    sites.push({ function: frame.function, ...placeOf(frame.span) });
  }
  return sites;
}

/** Where a value is used. */
export interface Site {
  readonly span: Span;
  readonly frame: Frame | undefined;
}

export function refuseAt({ span, frame }: Site, code: string, message: string, hint?: string): never {
  refuse(code, message, { span, hint, calls: callSitesOf(frame) });
}
