// What a protocol's outputs are in honest runs, whoever is corrupt. It is the default ideal functionality.
import { type Polynomial, isZero, partOf, zero } from "../../algebra/polynomial.js";
import { type Protocol, inputsOf } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { areDeterminedByContracts } from "./determined.js";
import { coarse, exact, fine, isSmall } from "./manners.js";
import { Stuck, attempt } from "./proof.js";
import { Disagreement, seenToVary } from "./real-runs.js";
import { Has } from "./values/atoms.js";
import { isOutput } from "./values/outline.js";
import { type Manner, Setting } from "./values/setting.js";

/** The terms of each output that have hidden values. Without any, the inputs decide it. */
export type RandomParts = ReadonlyMap<Variable, Polynomial>;

export interface Behaviour {
  /** The functionality's inputs have no flag there, and all other inputs are hidden. */
  readonly setting: Setting;
  readonly outputs: ReadonlyMap<Variable, Polynomial>;
  readonly randomParts: RandomParts;
}

/** Nothing is masked here, so pads need not stay outside names. */
const manners: Record<"fine" | "coarse", Manner> = {
  fine: { ...fine, naming: { ...fine.naming!, longestSum: 400, namesFactors: true }, usesHints: true },
  coarse: { ...coarse, naming: { ...fine.naming!, longestSum: 1, mostPads: 0, keepsKeys: false } },
};

const deterministic = "an output that it took to be deterministic";
const stepsToUnfold = 200_000;
const mostCommandsToRunTwice = 50_000;

const secrets = new WeakMap<Protocol, ReadonlySet<Variable>>();

export function secretsOf(protocol: Protocol): ReadonlySet<Variable> {
  if (!secrets.has(protocol))
    secrets.set(
      protocol,
      new Set(inputsOf(protocol).filter((input) => protocol.variables.kinds[input] === "secret")),
    );
  return secrets.get(protocol)!;
}

export function outputsOf(protocol: Protocol): Variable[] {
  return [...protocol.variables.kinds.keys()].filter((variable) => isOutput(protocol, variable));
}

function run(
  setting: Setting,
  variables: readonly Variable[],
  varying: () => ReadonlySet<Variable>,
): Behaviour {
  const { values, algebra, ring } = setting;
  const { atoms } = algebra;
  setting.define();
  values.forEachCommand((command) => {
    if (command.kind === "assign") values.set(command.target, algebra.named(values.computedBy(command)));
  });
  const randomPartOf = (value: Polynomial): Polynomial =>
    partOf(value, (monomial) => (atoms.inMonomial(monomial) & Has.Hidden) !== 0);
  const outputs = new Map(variables.map((variable) => [variable, values.of(variable)]));
  ring.budget.attempt(() => {
    for (const [variable, value] of outputs) {
      if (isZero(randomPartOf(value)) || varying().has(variable)) continue;
      outputs.set(
        variable,
        algebra.unfolded(value, (name) => (atoms.flags[name] & Has.Hidden) !== 0),
      );
    }
  }, stepsToUnfold);
  const randomParts = new Map([...outputs].map(([variable, value]) => [variable, randomPartOf(value)]));
  return { setting, outputs, randomParts };
}

/** For trials: one that names as eagerly as a walk's does. */
function likeManner(manner: Manner): Manner {
  const { naming, splitsCases, isSkeletal } = manner;
  if (!naming || splitsCases) return manner;
  if (naming.longestSum === 1) return manners.coarse;
  return isSkeletal ? { ...manners.fine, naming: { ...manners.fine.naming!, longestSum: 2 } } : manners.fine;
}

function find(
  protocol: Protocol,
  fixed: ReadonlySet<Variable>,
  control: Control,
  only?: Manner,
): Behaviour | undefined {
  const variables = outputsOf(protocol);
  let seen: Set<Variable> | undefined;
  const varying = (): Set<Variable> => (seen ??= seenToVary(protocol, fixed, variables, control));
  const named = protocol.field.isBinary ? [manners.coarse, manners.fine] : [manners.fine, manners.coarse];
  let best: { behaviour: Behaviour; doubts: number } | undefined;
  for (const manner of only ? [likeManner(only)] : isSmall(protocol) ? [exact, ...named] : named) {
    const setting = new Setting(protocol, fixed, manner, control, (input) =>
      fixed.has(input) ? 0 : Has.Hidden,
    );
    const behaviour = attempt(setting, () => run(setting, variables, varying));
    if (behaviour instanceof Stuck) continue;
    const isDecided = (variable: Variable): boolean => isZero(behaviour.randomParts.get(variable)!);
    const undecided = variables.filter((variable) => !isDecided(variable)).length;
    if (undecided === 0 && protocol.commands.length > mostCommandsToRunTwice) return behaviour;
    if ([...varying()].some(isDecided)) throw new Disagreement(deterministic);
    const doubts = undecided - varying().size;
    if (!best || doubts < best.doubts) best = { behaviour, doubts };
    if (doubts === 0 || manner === exact) break;
  }
  return best?.behaviour;
}

const known = new WeakMap<ReadonlySet<Variable>, Behaviour | undefined>();

/** Undefined if it is too large. The protocol's hints must have been verified. `only` is for trials: it picks a like manner. */
export function behaviourOf(
  protocol: Protocol,
  fixed: ReadonlySet<Variable>,
  control: Control,
  only?: Manner,
): Behaviour | undefined {
  if (only) return find(protocol, fixed, control, only);
  if (!known.has(fixed)) known.set(fixed, find(protocol, fixed, control));
  return known.get(fixed);
}

function byContracts(
  protocol: Protocol,
  fixed: ReadonlySet<Variable>,
  control: Control,
): RandomParts | undefined {
  const outputs = outputsOf(protocol);
  if (!areDeterminedByContracts(protocol, fixed, outputs)) return undefined;
  if (
    protocol.commands.length <= mostCommandsToRunTwice &&
    seenToVary(protocol, fixed, outputs, control).size > 0
  )
    throw new Disagreement(deterministic);
  return new Map(outputs.map((output) => [output, zero]));
}

const knownParts = new WeakMap<ReadonlySet<Variable>, RandomParts | undefined>();

/** Just that of its `Behaviour`, which is small to keep. */
export function randomPartsOf(
  protocol: Protocol,
  fixed: ReadonlySet<Variable>,
  control: Control,
  only?: Manner,
): RandomParts | undefined {
  if (only) return find(protocol, fixed, control, only)?.randomParts;
  if (!knownParts.has(fixed)) {
    const parts = byContracts(protocol, fixed, control);
    knownParts.set(fixed, parts ?? (known.get(fixed) ?? find(protocol, fixed, control))?.randomParts);
  }
  return knownParts.get(fixed);
}
