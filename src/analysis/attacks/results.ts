export type AttackKind = "wrong-output" | "leak" | "forced-output" | "too-much";

/** An adversary that no simulator can match. The interpreter has replayed it. */
export interface MaliciousAttack {
  kind: AttackKind;
  /** An exact lower bound on the distance from every simulator, as a fraction. */
  advantage: string;
  /** Words to pass to `prelude run`, one by one. */
  options: string[];
}
