import { type Adversary, type Run, interpret } from "../../language/overture/interpreter.js";
import type { Assignment, Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { searchAttack } from "../attacks/search.js";
import type { Coalition } from "../coalitions.js";
import { drawInputs } from "../preprocessing/sampling.js";
import { describeAdversary } from "../runs/adversary.js";
import type { Tampering } from "../runs/changes.js";
import type { Attack } from "../runs/results.js";

/** In F_2 a change shows half the time, so it takes several seeds to tell how well it works. */
const trials = 12;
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

interface Success {
  readonly seed: number;
  readonly run: Run;
  readonly honest: Run;
  readonly changed: readonly Variable[];
}

/** The seeds on which one of the outputs changes, and nothing aborts. */
function successesOf(
  protocol: Protocol,
  outputs: readonly Variable[],
  tampering: Tampering,
  control: Control,
): Success[] {
  const successes: Success[] = [];
  for (let seed = 0; seed < trials; seed++) {
    const inputs = drawInputs(protocol, new Map(), seed, control);
    if (!(inputs instanceof Map)) break;
    const [run, honest] = [tampering, undefined].map((who) =>
      interpret(protocol, (input) => inputs.get(input)!, who),
    );
    const changed = outputs.filter((output) => run.memory[output] !== honest.memory[output]);
    if (run.abortedAt === undefined && honest.abortedAt === undefined && changed.length > 0)
      successes.push({ seed, run, honest, changed });
  }
  return successes;
}

/**
 * An adversary that changes one of the outputs that these commands assign, with no abort, in a way that no other input
 * of the coalition would.
 */
export function changingAttack(
  protocol: Protocol,
  coalition: Coalition,
  commands: readonly number[],
  share: number,
  control: Control,
): Attack | undefined {
  const outputs = commands.map((command) => (protocol.commands[command] as Assignment).target);
  const finding = searchAttack(protocol, coalition, control, {
    kinds: ["wrong-output", "forced-output"],
    near: commands[0],
    secrets: [],
    share,
    accepts: ({ tampering }) => successesOf(protocol, outputs, tampering, control).length > 0,
  });
  if (!finding) return undefined;
  const successes = successesOf(protocol, outputs, finding.tampering, control);
  const [{ seed, run, honest, changed }] = successes;
  const adversary = describeAdversary(protocol, finding.tampering);
  const inputs = inputsBehind(protocol, changed, finding.tampering).slice(0, shown.inputs);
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
    trials,
  };
}
