import type { Verdict } from "../analysis/verdict.js";
import type { Diagnostic } from "../language/text/diagnostics.js";

/** What every result has. */
export interface ResultOf<Kind extends string> {
  kind: Kind;
  /** The field's order, in decimal. */
  field: string;
  /** Warnings. Errors are thrown, as an `InputError`. */
  diagnostics: Diagnostic[];
}

/** The worst of several verdicts, where `assumed` counts as `holds`. */
export type OverallVerdict = Exclude<Verdict, "assumed">;
