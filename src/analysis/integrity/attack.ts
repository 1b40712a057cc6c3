import { type Adversary, type Run, interpret } from "../../language/overture/interpreter.js";
import type { Assignment, Protocol } from "../../language/overture/protocol.js";
import { Op, type Term, arityOf } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { searchAttack, searchUncaught, stepsFor } from "../attacks/search.js";
import type { Coalition } from "../coalitions.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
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

/** By variable: whether its honest value may depend on the coalition's secrets or tape, through preprocessing too. */
function swayedByInputs(protocol: Protocol, coalition: Coalition, control: Control): Uint8Array {
  const { commands, terms, variables } = protocol;
  const { definitions, groups } = preprocessingOf(protocol, control);
  const swayed = Uint8Array.from(variables.kinds, (kind, variable) =>
    Number((kind === "secret" || kind === "random") && coalition.includes(variables.owners[variable])),
  );
  for (const group of groups)
    if (group.variables.some((input) => swayed[input]))
      for (const input of group.variables) swayed[input] = 1;
  const swayedTerms = new Uint8Array(terms.count);
  const done = new Uint8Array(terms.count);
  const assign = (target: Variable, value: Term): void => {
    for (const term of terms.reachable([value], (each) => done[each] === 1)) {
      const op = terms.op(term);
      done[term] = 1;
      if (op === Op.Variable) swayedTerms[term] = swayed[terms.variableOf(term)];
      else if (arityOf(op) > 0)
        swayedTerms[term] =
          swayedTerms[terms.left(term)] | (arityOf(op) === 2 ? swayedTerms[terms.right(term)] : 0);
    }
    swayed[target] |= swayedTerms[value];
  };
  for (const [input, definition] of definitions) assign(input, definition);
  for (const command of commands) if (command.kind === "assign") assign(command.target, command.value);
  return swayed;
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
  const focus = { near: commands[0], secrets: [], share };
  if (stepsFor(protocol, focus) === 0) return undefined;
  const changes =
    (some: readonly Variable[]) =>
    (tampering: Tampering): boolean =>
      successesOf(protocol, some, tampering, control).length > 0;
  // Where the coalition's inputs have no part in an output, any change to it will do.
  const chosen = swayedByInputs(protocol, coalition, control);
  const fixed = outputs.filter((output) => !chosen[output]);
  const uncaught =
    fixed.length > 0 ? searchUncaught(protocol, coalition, control, focus, changes(fixed)) : undefined;
  const found =
    uncaught ??
    (fixed.length === outputs.length
      ? undefined
      : searchAttack(protocol, coalition, control, {
          ...focus,
          kinds: ["wrong-output", "forced-output"],
          accepts: ({ tampering }) => changes(outputs)(tampering),
        })?.tampering);
  if (!found) return undefined;
  const successes = successesOf(protocol, uncaught ? fixed : outputs, found, control);
  const [{ seed, run, honest, changed }] = successes;
  const adversary = describeAdversary(protocol, found);
  const inputs = inputsBehind(protocol, changed, found).slice(0, shown.inputs);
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
