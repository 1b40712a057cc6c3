import type { Excerpt } from "../excerpt.js";
import type { RunStep } from "../runs/results.js";
import type { Valuation } from "../verdict.js";

export type AttackKind = Gain["kind"];

/** One value, OT row or OT choice that the coalition changes. */
export interface AttackChange {
  /** As `--tamper` names it: `m["x"]@2`, `m["x"]@2.row1` or `m["x"]@2.choice`. */
  variable: string;
  /** Its command's position, from 0. */
  index: number;
  /** What the protocol prescribes, and what is sent in its place, as source text. */
  honest: string;
  sends: string;
  /** What it adapts to: the received values that `sends` reads and `honest` does not. */
  uses: string[];
}

/** An honest client's assertion after the first change, as it went in the replayed runs. */
export interface AttackCheck {
  index: number;
  command: string;
  client: number;
  /**
   * `unaffected`: it depends on nothing that is changed. `cancels`: it does, but its two sides move alike.
   * `sometimes`: it passes in some runs only. `tells`: whether it aborts is the leak. `too-late`: it aborts, but the
   * coalition has its gain by then.
   */
  why: "unaffected" | "cancels" | "sometimes" | "tells" | "too-late";
}

/** The honest secrets that an argument ranges over, each case as likely as any other. */
export interface SecretCases {
  /** How many there are, in decimal. */
  count: string;
  /** Each of these goes with every value of the `varying` secrets. */
  listed: Excerpt<Valuation>;
  varying: string[];
}

/**
 * The argument. Probabilities are fractions, over honest tapes and preprocessing. Where one is only bounded, the bound
 * is the one that favours the simulator. Events are source text, or words for an abort.
 */
export type Gain =
  | {
      /** With these secrets, `event` is true of the delivered outputs; no inputs of the coalition make it so. */
      kind: "wrong-output";
      secrets: Valuation;
      event: string;
      probability: string;
      /** Of the run in `steps`. */
      outputs: { variable: string; value: string; honestValue: string }[];
    }
  | {
      /** The ideal tells the two cases apart on no inputs of the coalition; `event`, in its view, does. */
      kind: "leak";
      event: string;
      cases: { secrets: Valuation; probability: string }[];
    }
  | {
      /** The delivered outputs meet `target`; on no inputs of the coalition is that likelier than `ideal`. */
      kind: "forced-output";
      target: string;
      secrets: SecretCases;
      probability: string;
      ideal: string;
    }
  | {
      /** The view gives `learns` away; from the ideal's answer, no guess is right more often than `ideal`. */
      kind: "too-much";
      /** Honest secrets, combinations of them, or honest outputs. */
      learns: string[];
      /** What in the view gives it away: a formula for each, or the variables to look at. */
      tells: string[];
      secrets: SecretCases;
      probability: string;
      ideal: string;
    };

/** An adversary that no simulator can match. The interpreter has replayed it. */
export interface MaliciousAttack {
  kind: AttackKind;
  /** An exact lower bound on the distance from every simulator, as a fraction. */
  advantage: string;
  /** Words to pass to `prelude run`, one by one. They give the run in `steps`. */
  options: string[];
  /** For a leak, the same adversary against the second case. */
  otherOptions?: string[];
  /** The coalition's own inputs, the same in every case. */
  inputs: Valuation;
  gain: Gain;
  /** In program order. None if following the protocol is enough. */
  changes: Excerpt<AttackChange>;
  /** In program order. */
  checks: Excerpt<AttackCheck>;
  /** One run in which it works. A long one keeps what is changed, the checks after that, and what `gain` names. */
  steps: Excerpt<RunStep>;
}
