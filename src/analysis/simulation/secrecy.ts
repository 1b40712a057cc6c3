// Proves `semi-honest`, `passive` and `gradual-release`, which all ask whether a view is independent of some secrets.
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { type Question, Role } from "../confidentiality/question.js";
import { idealInputsOf } from "../preprocessing/ideal-inputs.js";
import { audit } from "./audit.js";
import { randomPartsOf, secretsOf } from "./behaviour.js";
import { coarse, fine, inSomeManner, skeletal } from "./manners.js";
import { type Outcome, type Proof, Stuck, attempt } from "./proof.js";
import { Disagreement, realRunsOf } from "./real-runs.js";
import type { Obstacle } from "./results.js";
import { SemiHonestWalk } from "./semi-honest-walk.js";
import { Has } from "./values/atoms.js";
import { type Focus, type Manner, Setting } from "./values/setting.js";

/** Without errors they are seldom needed, and a flawed protocol spends them all. */
const stepsWithFineNames = { ...fine.steps, fixed: 3_000_000 };

export interface Options {
  /** For trials: in place of the usual manners. */
  readonly only?: readonly Manner[];
  /** Asked at the first obstacle. If the caller can show a leak, no other manner is worth trying. */
  readonly isRefuted?: (obstacle: Obstacle) => boolean;
  /** Whether the protocol is too long or too deep to multiply out. Only then is a lone flaw final. */
  readonly isDeep?: () => boolean;
  /** For trials: in place of `usualDistances`. */
  readonly distances?: Distances;
}

/** In commands. */
interface Distances {
  /** Before a message, so many get a closer look. */
  readonly before: number;
  /** An output so near a message may explain it. */
  readonly near: number;
}

const usualDistances: Distances = { before: 2_000, near: 200 };

/**
 * A message far into a protocol, where all before it could be simulated and no output is near to explain it, is a
 * flaw in one gate. If a closer look at what leads to it agrees, walking all again would only take longer.
 */
function loneFlawIn(
  { protocol, given }: Question,
  { kind, at }: Obstacle,
  distances: Distances,
): Focus | undefined {
  const { before, near } = distances;
  if (kind !== "message" || !at || at.index < before) return undefined;
  const isAlone = given.every((output) => Math.abs(protocol.assignedAt[output] - at.index) > near);
  return isAlone ? { first: at.index - before, last: at.index } : undefined;
}

function prove(question: Question, control: Control, options: Options): Proof | Stuck {
  const { protocol, roles } = question;
  const { only, distances = usualDistances } = options;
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
  let { isRefuted } = options;
  const walkAndLookCloser = (manner: Manner): Proof | Stuck => {
    const result = walk(manner);
    if (!(result instanceof Stuck)) return result;
    result.isFinal = isRefuted?.(result.obstacle) ?? false;
    isRefuted = undefined;
    const focus = manner.isSkeletal && !result.isFinal && loneFlawIn(question, result.obstacle, distances);
    if (!focus) return result;
    const closer = walk({ ...manner, focus });
    if (closer instanceof Stuck)
      closer.isFinal = closer.obstacle.at?.index === focus.last && options.isDeep?.() === true;
    return closer;
  };
  const named = [skeletal, coarse, { ...fine, steps: stepsWithFineNames }];
  return inSomeManner(protocol, named, walkAndLookCloser, only);
}

/**
 * The protocol's obligations must hold, since its hints, assertions and contracts are taken to be true, and it must
 * reach no assumed function. An obstacle proves nothing.
 */
export function proveSecrecy(question: Question, control: Control, options: Options = {}): Outcome<Proof> {
  try {
    const proof = prove(question, control, options);
    if (proof instanceof Stuck) return { obstacle: proof.obstacle };
    for (const memory of realRunsOf(question.protocol, control)) audit(proof, memory);
    return { proof };
  } catch (error) {
    if (error instanceof Disagreement) return { disagreement: error.message };
    throw error;
  }
}
