import type { Protocol } from "../../language/overture/protocol.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { Obstacle } from "../simulation/results.js";
import { Arena } from "./arena.js";
import { reportOf } from "./report.js";
import type { MaliciousAttack } from "./results.js";
import { searchAttack } from "./search.js";

/** An adversary that no simulator can match, if a bounded search finds one. The obstacle says where to look first. */
export function findAttack(
  protocol: Protocol,
  corrupt: Coalition,
  control: Control,
  obstacle?: Obstacle,
): MaliciousAttack | undefined {
  const finding = searchAttack(protocol, corrupt, control, {
    kinds: ["wrong-output", "leak", "forced-output", "too-much"],
    near: obstacle?.at?.index ?? -1,
    secrets: obstacle?.secrets ?? [],
    share: 1,
    accepts: () => true,
  });
  return finding && reportOf(new Arena(protocol, corrupt, control), finding);
}
