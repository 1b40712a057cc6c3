import type { Protocol } from "../../language/overture/protocol.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { Obstacle } from "../simulation/results.js";
import type { MaliciousAttack } from "./results.js";

export const findAttack: (
  protocol: Protocol,
  corrupt: Coalition,
  control: Control,
  obstacle?: Obstacle,
) => MaliciousAttack | undefined = () => undefined;
