import type { CallSite } from "../../language/text/diagnostics.js";
import type { Place } from "../../language/text/source.js";
import type { BackendName, SolvingMethod } from "../../solver/query.js";
import type { Excerpt } from "../excerpt.js";
import type { Valuation, Verdict } from "../verdict.js";

export type ObligationKind = "pre" | "assert" | "hint" | "bit" | "post" | "ideal";

/** `trivial`: the claim is `T`, or an OT choice in F_2. The last two are for an ideal with coins. */
export type Method = SolvingMethod | "trivial" | "change-of-variables" | "enumeration";

/** Why an obligation fails, beside its witness. */
export interface Failure {
  /** The first conjunct that the witness makes false. */
  conjunct: string;
  /** If it is an equation, the values of its two sides. */
  sides?: { left: string; right: string };
  /** The conjunct's variables, in the replayed run. */
  values: Valuation;
  /** The conjunct's bit vectors, as unsigned numbers. */
  vectors?: { vector: string; value: string }[];
  /** The inputs on which the conjunct depends. The witness has the others too. */
  relevantInputs: string[];
}

/** Why an ideal with coins fails: on these inputs, the protocol and the ideal disagree on how likely an event is. */
export interface Discrepancy {
  /** The ideal's inputs. */
  inputs: Valuation;
  /** About the outputs, as source text. */
  event: string;
  /** Each is an exact fraction, or a bound on one: `1/4`, `at most 2/7`, `more than 0`. */
  real: string;
  ideal: string;
}

export interface ObligationReport extends Place {
  kind: ObligationKind;
  /** What must be true, as source text. */
  claim: string;
  /** For a precondition, the function that needs it. */
  callee?: string;
  /** For an inferred precondition, the calls down to the command that needs it, innermost first. */
  calls?: CallSite[];
  verdict: Exclude<Verdict, "assumed">;
  method?: Method;
  confirmedBy?: BackendName;
  /** Why it is unproved. */
  reason?: string;
  /** A value for every input. */
  witness?: Valuation;
  failure?: Failure;
  /** In the place of `failure`, where no one run shows that an ideal with coins fails. */
  discrepancy?: Discrepancy;
  /** The `label` of the instance that it belongs to. */
  instance?: string;
}

/** What deciding an obligation adds to its heading. */
export type Judgement = Pick<ObligationReport, "verdict"> & Partial<ObligationReport>;

/** A function whose shape depends on some parameters, at one choice of their values. */
export interface InstanceReport {
  /** `k = 5`, or `n = 3, t = 1`. */
  label: string;
  verdict: Verdict;
  /** Why it is unproved. */
  reason?: string;
  inferredPrecondition: string[];
}

export interface FunctionReport extends Place {
  name: string;
  parameters: string[];
  verdict: Verdict;
  /** Why it is unproved. */
  reason?: string;
  /** The functions without a body on which the verdict rests. */
  assumes: string[];
  /** The functions, not defined yet, for which it waits. */
  waitsFor: string[];
  obligations: ObligationReport[];
  /** What its body cannot prove and callers must, when it declares no precondition. */
  inferredPrecondition: string[];
  /** For example, which contract said too little and was unfolded. */
  notes: string[];
  /** Present if its shape depends on a parameter's value. Nothing is claimed for values that are not listed. */
  instances?: InstanceReport[];
  /** It holds only because nothing is asked of it: no postcondition, ideal, or obligation that it proves itself. */
  nothingToProve?: true;
}

/** `Π parameters . {precondition} Γ, R · Δ {postcondition}`, in the function's own parameter names. */
export interface Signature {
  name: string;
  parameters: { name: string; type: string }[];
  /** For a function whose shape depends on its arguments, the instance that the rest describes: `k = 5`. */
  instance?: string;
  /** Conjuncts; none means `T`. */
  precondition: Excerpt<string> & { inferred: boolean };
  /** Γ */
  confidentiality: Excerpt<{ variable: string; type: string }>;
  /** R */
  pads: Excerpt<string>;
  /** Δ, in program order. `checked` marks an entry that a MAC check gives. */
  integrity: Excerpt<{ variable: string; client: string; reads: string[]; checked: boolean }>;
  /** Conjuncts. Without a declared one, it is the body's whole effect. */
  postcondition: Excerpt<string> & { inferred: boolean };
}

/** Whether security properties may be claimed of an entry point. */
export interface EntryStatus {
  /**
   * Why none may hold: a pre, assert, hint or OT obligation does not hold, or it is vacuous, or it reaches an assumed
   * function or one that does not hold. Absent when all is well, and only then may hints be trusted.
   */
  blocker?: string;
  /** The obligation of a declared ideal. It is no blocker: it bears only on `semi-honest` and `malicious`. */
  ideal?: ObligationReport;
}
