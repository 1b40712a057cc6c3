import type { CallSite } from "../../language/text/diagnostics.js";
import type { Place } from "../../language/text/source.js";
import type { Excerpt } from "../excerpt.js";
import type { Valuation } from "../verdict.js";

/** Variables as printed, with their values in decimal; `null` is ⊥. */
export type Memory = Record<string, string | null>;

export interface AdversaryReport {
  corrupt: number[];
  /** Each replacement as `VAR=EXPR`, in program order. */
  tamper: string[];
}

/** The assertion that failed. */
export interface Abort extends Place {
  client: number;
  command: string;
  /** The values of its two sides. */
  left: string;
  right: string;
  /** Innermost first. */
  calls: CallSite[];
}

/** One assignment or assertion of a run. */
export interface RunStep {
  /** Its position among the protocol's commands, from 0. */
  index: number;
  command: string;
  /** The client that computes it; of an OT, the sender. */
  client: number;
  /** `skipped`: a corrupt client's assertion. `unreached`: after the abort. */
  status: "assigned" | "tampered" | "passed" | "failed" | "skipped" | "unreached";
  /** What an assignment assigns. */
  variable?: string;
  /** Who holds it. Absent for a reveal. */
  receiver?: number;
  /** Whether it is the result of an OT. */
  transfer?: true;
  value?: string | null;
  /** Its value in the honest run on the same inputs, where that differs. */
  honestValue?: string | null;
}

export interface RunReport {
  protocol: string;
  field: string;
  seed: number;
  aborted: boolean;
  /** Every variable: the inputs, then the others in program order. */
  memory: Memory;
  /** The inputs that were set, then those drawn from the seed. */
  inputs: Excerpt<{ variable: string; value: string; origin: "set" | "drawn" }>;
  outputs: Excerpt<{ variable: string; value: string | null; honestValue?: string | null }>;
  /** In program order. A long run keeps its start, what was tampered with, and the commands before its end. */
  steps: Excerpt<RunStep>;
  abort?: Abort;
  adversary?: AdversaryReport;
  /** Whether this run meets the declared postcondition. Absent without one, and after an abort. */
  meetsPostcondition?: boolean;
}

/** A tampered run that changes an honest output and does not abort. The interpreter has replayed it. */
export interface Attack extends AdversaryReport {
  /** With this seed, `run` draws the same inputs. */
  seed: number;
  /** `--seed … --corrupt … --tamper …`, to paste after `%run CALL` or `prelude run FILE`. */
  options: string;
  /** The inputs on which the changed outputs depend. */
  inputs: Valuation;
  changed: Excerpt<{ variable: string; value: string; honestValue: string }>;
  /** On how many of the seeds tried it did so. A lucky guess in a small field works on few. */
  successes: number;
  trials: number;
}
