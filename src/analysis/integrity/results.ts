import type { Place } from "../../language/text/source.js";
import type { Excerpt } from "../excerpt.js";
import type { Attack } from "../runs/results.js";

export type Label = "high" | "low";

/** A variable or an honest client's assertion, in the flow of taint. */
export interface IntegrityNode {
  /** The variable as printed, or `assert#N` for the assertion that is command N. */
  id: string;
  kind: "input" | "message" | "reveal" | "output" | "assert";
  /** Who computes it; of an OT, the sender; of an input, its owner. Absent for a preprocessed reveal. */
  client?: number;
  /** Who holds it. Absent for a reveal. */
  owner?: number;
  /** When it is assigned. An assertion is Low if it reads a Low value and is no accepted MAC check. */
  label: Label;
  /**
   * `source`: a corrupt client chooses it and an honest one can read it. `sink`: it must be High, being an honest
   * output or assertion, or sent by an honest client to the coalition. `check`: an accepted MAC check.
   */
  role?: "source" | "sink" | "check";
  /** For a share, the id of the accepted check from which on it is High. */
  checkedBy?: string;
  /** The messages and reveals that it reads, each with its label at that time. Some may be missing from the excerpt. */
  reads: { id: string; label: Label }[];
  /** Absent for an input. */
  command?: string;
  line?: number;
}

/** The side condition of the MAC rule that an assertion breaks. */
export type MacRejection =
  | "not-a-mac"
  | "share-not-direct"
  | "mac-not-direct"
  | "key-is-low"
  | "delta-is-low"
  | "delta-not-uniform"
  | "delta-leaks"
  | "not-entailed"
  | "too-large";

/** An honest client's assertion that reads a Low value. */
export interface MacCheck extends Place {
  /** Its node. */
  id: string;
  client: number;
  command: string;
  accepted: boolean;
  /** As far as the assertion has the form `mac = key + delta * share`. */
  share?: string;
  delta?: string;
  rejection?: MacRejection;
  /** Why it is not accepted, as a sentence. */
  reason?: string;
}

/** Something that must be High and is not. */
export interface Violation extends Place {
  /** Its node. */
  id: string;
  kind: "output" | "message" | "reveal" | "assert";
  message: string;
}

export interface IntegrityReport {
  name: "integrity";
  corrupt: number[];
  /** Taint proves no attack, so this never `fails`. */
  verdict: "holds" | "unproved";
  method: "types";
  /** Why it is unproved. */
  reason?: string;
  /** If the MAC rule was used: how likely a forger is to pass, `1/p`, and how many checks rest on that. */
  forgery?: { bound: string; bits: number; checks: number };
  warnings: string[];
  /** The preprocessed inputs that were taken as uniform. */
  uniformInputs: Excerpt<string>;
  /** The one that `path` explains comes first; the others follow in program order. */
  violations: Excerpt<Violation>;
  /** From a corrupt client's message to the first violation. A long path keeps its two ends, and `gapAfter` items come before the gap. */
  path?: Excerpt<IntegrityNode> & { gapAfter?: number };
  /** Only one that no other input of the coalition would match. */
  attack?: Attack;
  /** Those not accepted come first. */
  checks: Excerpt<MacCheck>;
  /** In program order, inputs first. A large protocol keeps the path, then the checks and sinks with what they read. */
  nodes: Excerpt<IntegrityNode>;
  /** Over all assigned variables, at the end of the protocol. */
  totals: { high: number; low: number };
}
