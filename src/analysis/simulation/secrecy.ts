// Proves `semi-honest`, `passive` and `gradual-release`, which all ask whether a view is independent of some secrets.
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { type Question, Role } from "../confidentiality/question.js";
import { idealInputsOf } from "../preprocessing/ideal-inputs.js";
import { Disagreement, audit } from "./audit.js";
import { randomPartsOf, secretsOf } from "./behaviour.js";
import { coarse, fine, inSomeManner, skeletal } from "./manners.js";
import { type Outcome, type Proof, Stuck, attempt } from "./proof.js";
import { realRunsOf } from "./real-runs.js";
import type { Obstacle } from "./results.js";
import { SemiHonestWalk } from "./semi-honest-walk.js";
import { Has } from "./values/atoms.js";
import { type Manner, Setting } from "./values/setting.js";

/** Without errors they are seldom needed, and a flawed protocol spends them all. */
const stepsWithFineNames = { ...fine.steps, fixed: 3_000_000 };

/** So many commands are far. */
const far = 2_000;

/**
 * A message deep in a protocol, where all before it could be simulated and no output is near to explain it, is a flaw
 * in one gate. If a closer look at the commands before it agrees, walking all again would only take longer.
 */
function isLoneFlaw({ protocol, given }: Question, { kind, at }: Obstacle): boolean {
  if (kind !== "message" || !at || at.index < far) return false;
  return given.every((output) => Math.abs(protocol.assignedAt[output] - at.index) > far / 10);
}

function prove(question: Question, control: Control, only?: readonly Manner[]): Proof | Stuck {
  const { protocol, roles } = question;
  const isAccountedFor = (input: Variable): boolean =>
    roles[input] === Role.HonestSecret || roles[input] === Role.Given;
  const ofIdeal = idealInputsOf(protocol);
  const fixed = [...ofIdeal].every(isAccountedFor) ? ofIdeal : secretsOf(protocol);
  const flagsOf = (input: Variable): number =>
    !fixed.has(input) || !isAccountedFor(input) ? Has.Hidden : roles[input] === Role.Given ? 0 : Has.Secret;
  const hasOutputs = [question.given, question.secrets].some((list) =>
    list.some((variable) => !fixed.has(variable)),
  );
  const walk = (manner: Manner): Proof | Stuck => {
    const randomParts = hasOutputs ? randomPartsOf(protocol, fixed, control, only && manner) : undefined;
    const setting = new Setting(protocol, fixed, manner, control, flagsOf);
    return attempt(setting, () => new SemiHonestWalk(setting, question, randomParts).walk());
  };
  const walkWithFocus = (manner: Manner): Proof | Stuck => {
    const result = walk(manner);
    if (!(result instanceof Stuck) || !manner.isSkeletal || !isLoneFlaw(question, result.obstacle))
      return result;
    const { index } = result.obstacle.at!;
    const closer = walk({ ...manner, focus: [index - far, index] });
    if (closer instanceof Stuck) closer.isFinal = closer.obstacle.at?.index === index;
    return closer;
  };
  return inSomeManner(
    protocol,
    [skeletal, coarse, { ...fine, steps: stepsWithFineNames }],
    walkWithFocus,
    only,
  );
}

/**
 * The protocol's obligations must hold: its hints, its assertions and the contracts of its calls are taken to be true, and it must reach no assumed
 * function. An obstacle proves nothing. `only` replaces the usual manners, for trials.
 */
export function proveSecrecy(question: Question, control: Control, only?: readonly Manner[]): Outcome<Proof> {
  try {
    const proof = prove(question, control, only);
    if (proof instanceof Stuck) return { obstacle: proof.obstacle };
    for (const memory of realRunsOf(question.protocol, control)) audit(proof, memory);
    return { proof };
  } catch (error) {
    if (error instanceof Disagreement) return { disagreement: error.message };
    throw error;
  }
}
