import type { Finding } from "./checking/checker.js";
import type { AttackKind } from "./results.js";

/** What a search is to look for. */
export interface Quest {
  /** The best first. */
  readonly kinds: readonly AttackKind[];
  /** The command at which the proof stopped, or -1; and the secrets that it named. They only order the search. */
  readonly near: number;
  readonly secrets: readonly string[];
  /** Its part of the usual budget, at most 1. */
  readonly share: number;
  accepts(finding: Finding): boolean;
}
