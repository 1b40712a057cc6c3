import type { Finding } from "./checking/checker.js";
import type { Claim } from "./checking/claims.js";
import type { AttackKind } from "./results.js";

/** Where a search is to look, and how hard. */
export interface Focus {
  /** The command at which the proof stopped, or -1; and the secrets that it named. They only order the search. */
  readonly near: number;
  readonly secrets: readonly string[];
  /** Its part of the usual budget, at most 1. */
  readonly share: number;
}

/** What it is to look for. */
export interface Quest extends Focus {
  /** The best first. */
  readonly kinds: readonly AttackKind[];
  /** Whether an established attack is of use to the caller. If not, the search goes on. */
  accepts(finding: Finding): boolean;
}

/** Puts a claim to the checker. */
export type Propose = (claim: Claim) => Finding | undefined;
