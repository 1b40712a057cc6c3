// The verdict on `malicious`: a proof, or else an attack, or else the reason for neither.
import type { Protocol } from "../../../language/overture/protocol.js";
import type { Control } from "../../../system/control.js";
import { findAttack } from "../../attacks/attack.js";
import type { Coalition } from "../../coalitions.js";
import { blocked, idealUnmet } from "../../confidentiality/advice.js";
import type { EntryStatus } from "../../contracts/results.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import { uniformInputsOf } from "../../preprocessing/uniform-inputs.js";
import type { MaliciousReport, Obstacle } from "../results.js";
import { Chance } from "./chance.js";
import type { MaliciousProof } from "./malicious-walk.js";
import { proveMalicious } from "./proving.js";

const negligible = Chance.of(1n, 2n ** 30n);

const advice: Record<Obstacle["kind"], string> = {
  message: "Mask it with a fresh random value, or check what the coalition has sent before this is sent.",
  check:
    "Make the assertion compare values that do not depend on a secret, or check the coalition's messages first.",
  output:
    "Check what the coalition has sent before the output. If it may choose the output, declare an ideal that says so.",
  input:
    "Have the coalition commit to its inputs before it learns anything, and check what the precondition asks of them.",
  error: "Use a larger field, or repeat the check with independent keys.",
  "too-large": "Try a smaller instance of the protocol, or prove its gates one by one, each with an ideal.",
};

function reasonOf({ kind }: Obstacle): string {
  return kind === "too-large"
    ? "The proof ran out of steps, and no attack was found."
    : "No simulator was found, and no attack either.";
}

export function examineMalicious(
  protocol: Protocol,
  corrupt: Coalition,
  status: EntryStatus,
  control: Control,
): { report: MaliciousReport; proof?: MaliciousProof } {
  const report: MaliciousReport = {
    name: "malicious",
    corrupt: [...corrupt],
    verdict: "unproved",
    uniformInputs: uniformInputsOf(protocol, true),
    warnings: [],
  };
  if (preprocessingOf(protocol, control).contradictory)
    return { report: { ...report, ...blocked(status.blocker ?? "Nothing satisfies the precondition.") } };
  const { blocker, ideal } = status;
  const doubt =
    blocker !== undefined
      ? blocked(blocker)
      : ideal && ideal.verdict !== "holds"
        ? idealUnmet(ideal)
        : undefined;
  const { proof, obstacle, disagreement } = doubt ? {} : proveMalicious(protocol, corrupt, control);
  if (proof) {
    const error = String(proof.error);
    if (negligible.isBelow(proof.error))
      report.warnings.push(`A cheat may go unnoticed with probability up to ${error}, which is above 2^-30.`);
    return { report: { ...report, verdict: "holds", method: "simulation", error }, proof };
  }
  const attack = findAttack(protocol, corrupt, control, obstacle);
  if (attack)
    return {
      report: { ...report, verdict: "fails", method: "attack", attack, ...(obstacle && { obstacle }) },
    };
  const bug = {
    reason: `The walk proves it, but the interpreter disagrees about ${disagreement}. This is a bug in Prelude.`,
    advice: "Please report it, with the protocol.",
  };
  const why = obstacle
    ? { obstacle, reason: reasonOf(obstacle), advice: advice[obstacle.kind] }
    : (doubt ?? bug);
  return { report: { ...report, ...why } };
}
