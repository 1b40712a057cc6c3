import type { Adversary } from "../../language/overture/interpreter.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import { describeAdversary } from "../runs/adversary.js";
import type { Attack } from "../runs/results.js";
import { AttackSearch, changedOutputs } from "./attack-search.js";
import type { Labelling } from "./labelling.js";
import type { Trials } from "./trials.js";

const shown = { outputs: 32, inputs: 256 };

function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The inputs that some variables are computed from, honestly or not. */
function inputsBehind(
  protocol: Protocol,
  outputs: readonly Variable[],
  { replacements }: Adversary,
): Variable[] {
  const { commands, terms, assignedAt } = protocol;
  const reached = new Uint8Array(assignedAt.length);
  for (const output of outputs) reached[output] = 1;
  for (const command of commands.toReversed()) {
    if (command.kind !== "assign" || !reached[command.target]) continue;
    for (const read of terms.variablesIn(command.value, replacements.get(command.target) ?? command.value))
      reached[read] = 1;
  }
  return [...reached.keys()].filter((variable) => reached[variable] && assignedAt[variable] < 0);
}

/** A tampered run that changes one of the outputs that these commands assign, and does not abort. */
export function findAttack(
  labelling: Labelling,
  outputs: readonly number[],
  trials: Trials,
): Attack | undefined {
  const { protocol, corrupt } = labelling;
  const finding = new AttackSearch(labelling, outputs, trials).find();
  if (!finding) return undefined;
  const { replacements, runs, successes } = finding;
  const [seed] = successes;
  const [run, honest] = [runs[seed], trials.honest[seed]];
  const adversary = describeAdversary(protocol, {
    corrupt,
    replacements,
    changes: [...replacements]
      .sort(([a], [b]) => protocol.assignedAt[a] - protocol.assignedAt[b])
      .map(([target, value]) => ({ target, value })),
  });
  // A replacement that is too long to print cannot be pasted.
  if (adversary.tamper.some((text) => text.endsWith("…"))) return undefined;
  const changed = changedOutputs(protocol, outputs, run, honest);
  const inputs = inputsBehind(protocol, changed, { corrupt, replacements }).slice(0, shown.inputs);
  const tampering = adversary.tamper.map((text) => `--tamper ${shellQuoted(text)}`);
  return {
    ...adversary,
    seed,
    options: [`--seed ${seed}`, `--corrupt ${adversary.corrupt.join()}`, ...tampering].join(" "),
    inputs: Object.fromEntries(
      inputs.map((input) => [protocol.variables.format(input), String(run.memory[input])]),
    ),
    changed: {
      items: changed.slice(0, shown.outputs).map((output) => ({
        variable: protocol.variables.format(output),
        value: String(run.memory[output]),
        honestValue: String(honest.memory[output]),
      })),
      total: changed.length,
    },
    successes: successes.length,
    trials: runs.length,
  };
}
