import type { Client, VariableKind } from "../../language/overture/variables.js";
import type { Excerpt } from "../excerpt.js";
import type { Obstacle } from "../simulation/results.js";
import type { Valuation, Verdict } from "../verdict.js";

export type ConfidentialityProperty = "gradual-release" | "passive" | "semi-honest";

/** `full` gives a coalition its own tape, and only its own outputs. `paper` is the paper's weaker definition. */
export type View = "full" | "paper";

/**
 * `trivial`: there is no honest secret. `elimination`: random values were solved for, to prove or to refute; a proof of
 * `semi-honest` by that means is a `simulation`. `linear`: refuted by linear algebra. `ideal`: the protocol does not
 * compute its ideal.
 */
export type ConfidentialityMethod =
  "trivial" | "types" | "elimination" | "simulation" | "linear" | "enumeration" | "ideal";

/** One value of the honest secrets, and how likely it makes the witness's view. */
export interface LeakCase {
  /** For `semi-honest`, all honest inputs and outputs of the ideal. */
  secrets: Valuation;
  /** P(view | secrets, given), exactly: `0`, `1`, `2/9`, or `1/2147483647^3` where that is shorter. */
  probability: string;
  /** The inputs of a replayed run with these secrets and `given`. It shows the view, unless that has probability 0. */
  inputs: Valuation;
}

/** Two values of the honest secrets under which one view has different probabilities. Inputs not listed are 0. */
export interface LeakWitness {
  /** What the coalition may know in both cases: for `passive`, its secrets and outputs; for `semi-honest`, the declared leaks too. */
  given: Valuation;
  /** The part of what the coalition sees that tells the cases apart. */
  view: Valuation;
  cases: [LeakCase, LeakCase];
}

/** An equation, true in every run, that gives secrets away. Both sides are source text. */
export interface LeakingCombination {
  /** Over what the coalition sees: `m["a"]@2 - m["b"]@2`. */
  seen: string;
  /** Over secrets, with an honest one in each term: `s["x"]@1 - s["y"]@1`. */
  equals: string;
  /** The first 100 variables in `seen`. */
  variables?: string[];
}

/** A path starts at a variable that the coalition sees, and ends at an honest secret. */
export interface LeakStep {
  variable: string;
  /**
   * How the step before leads here. `seen`: it is the first. `reads`: a plain dependency. `pad`: the pad of a ciphertext.
   * `opens`: the contents of a ciphertext that cannot be sealed. `defines`, `linked`: by the precondition.
   * `decides`: it is an honest output or input of the ideal, and rests on the step before.
   */
  via: "seen" | "reads" | "pad" | "opens" | "defines" | "linked" | "decides";
  /** For `opens`: the pad, and a variable that the coalition sees and that rests on it again (the pad itself, if that is seen). */
  pad?: string;
  padAlsoIn?: string;
  /** The line that assigns the variable. */
  line?: number;
  /** How many steps of a long path are left out just before this one. */
  skipped?: number;
}

export interface ConfidentialityReport {
  name: ConfidentialityProperty;
  corrupt: Client[];
  view: View;
  verdict: Exclude<Verdict, "assumed">;
  /** What decided it. Absent when it is unproved. */
  method?: ConfidentialityMethod;
  /** The honest secrets that leak (`fails`) or may (`unproved`); the first 100, of `leakCount`. */
  leaks: string[];
  leakCount: number;
  witness?: LeakWitness;
  combination?: LeakingCombination;
  /** How types see the leak, for `fails` and `unproved`. */
  path?: LeakStep[];
  /** Why it is unproved, or fails without a witness; and what would settle it. */
  reason?: string;
  advice?: string;
  /** For `unproved`: where the proof stopped. */
  obstacle?: Obstacle;
  /** The preprocessed inputs that were taken as uniform. */
  uniformInputs: Excerpt<string>;
  warnings: string[];
}

/**
 * `seen`: in the coalition's view. `reached`: in the closure, since the view may depend on it. `hidden`: the view depends
 * on it only inside sealed ciphertexts. `unrelated`: the view does not depend on it.
 */
export type Exposure = "seen" | "reached" | "hidden" | "unrelated";

export interface LeakageNode {
  variable: string;
  kind: VariableKind;
  /** Its lane: the owner, or for a reveal the client that computes it. Absent for a preprocessed reveal. */
  client?: Client;
  /** The client that computes it. Absent for an input. */
  sender?: Client;
  exposure: Exposure;
  /** An honest client's secret. It may leak if it is `reached`. */
  honestSecret: boolean;
  /** Its row of Γ. Absent for an input that the precondition does not define. */
  type?: string;
  /** The ciphertexts in its type, outermost first. One that the view does not reach counts as neither. */
  ciphertexts: { pad: string; state: "sealed" | "open" | "unreached"; padAlsoIn?: string }[];
  onPath: boolean;
}

/** Information flows `from` a variable `to` one whose type mentions it. */
export interface LeakageEdge {
  from: string;
  to: string;
  /** `sealed`: inside a sealed ciphertext, so it does not flow. The others are as in `LeakStep.via`. */
  role: "reads" | "pad" | "opens" | "sealed" | "defines" | "linked";
  onPath: boolean;
}

/** The leakage closure of one coalition. For a large protocol it is an excerpt: the path and its neighbours first. */
export interface LeakageResult {
  protocol: string;
  field: string;
  clients: Client[];
  corrupt: Client[];
  view: View;
  /** Whether the closure starts from the reveals too. Gradual release leaves them out. */
  reveals: boolean;
  /** Gradual release by every method, so `holds` is possible even where the closure reaches a secret. */
  report: ConfidentialityReport;
  /** The honest secrets in the closure. */
  leaks: Excerpt<string>;
  /** To the first of them; empty if there is none. Without `reveals` it is the report's, if that has one. */
  path: LeakStep[];
  /** To each further secret that the report says leaks; at most three. */
  otherPaths?: LeakStep[][];
  /** Where gradual release holds and there are reveals: the verdict on `passive`, which covers them. */
  afterReveals?: ConfidentialityReport;
  /** Inputs first, then program order. Those with a `type` make the table of Γ. */
  nodes: Excerpt<LeakageNode>;
  /** Those between the nodes that are shown. */
  edges: LeakageEdge[];
  /** R */
  pads: Excerpt<string>;
  /** Over the whole protocol. `sealed` and `open` count ciphertexts; the others, variables. */
  totals: Record<Exposure | "honestSecrets" | "sealed" | "open", number>;
}
