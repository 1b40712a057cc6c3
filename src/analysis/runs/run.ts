import { refuse } from "../../language/text/diagnostics.js";
import { formatCommand } from "../../language/overture/format.js";
import { type Adversary, type Run, interpret } from "../../language/overture/interpreter.js";
import type { Program } from "../../language/program/program.js";
import {
  type Assertion,
  type Assignment,
  type Protocol,
  callsLeadingTo,
} from "../../language/overture/protocol.js";
import { placeOf } from "../../language/text/source.js";
import { type Variable, noClient } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { type Excerpt, excerptOf } from "../excerpt.js";
import { type AdversaryRequest, adversaryOf, describeAdversary } from "./adversary.js";
import { inputsOfRun, settingsOf } from "./inputs.js";
import type { Abort, Memory, RunReport, RunStep } from "./results.js";

export interface RunRequest extends AdversaryRequest {
  /** Lists of `VAR=VALUE`. */
  readonly set?: readonly string[];
  readonly seed?: number;
  /** For each list in the report. `memory` is always whole. */
  readonly limit?: number;
}

const defaultLimit = 256;
const commandLength = 400;

const textOf = (value: bigint | undefined): string | null => (value === undefined ? null : String(value));

/** The value in a run, and in the honest run where that differs. */
function valuesOf(
  variable: Variable,
  run: Run,
  honest: Run,
): { value: string | null; honestValue?: string | null } {
  const [value, honestValue] = [textOf(run.memory[variable]), textOf(honest.memory[variable])];
  return value === honestValue ? { value } : { value, honestValue };
}

function abortOf(protocol: Protocol, { abortedAt, values }: Run): Abort {
  const assertion = protocol.commands[abortedAt!] as Assertion;
  return {
    ...placeOf(assertion.span),
    client: assertion.client,
    command: formatCommand(protocol, assertion, commandLength),
    left: String(values.of(protocol.terms.left(assertion.condition))),
    right: String(values.of(protocol.terms.right(assertion.condition))),
    calls: callsLeadingTo(protocol.calls, assertion),
  };
}

function statusOf(
  command: Assignment | Assertion,
  index: number,
  run: Run,
  adversary?: Adversary,
): RunStep["status"] {
  if (index > (run.abortedAt ?? Infinity)) return "unreached";
  if (command.kind === "assign") return adversary?.replacements.has(command.target) ? "tampered" : "assigned";
  return index === run.abortedAt ? "failed" : adversary?.corrupt.has(command.client) ? "skipped" : "passed";
}

/** Beyond the limit it keeps what is tampered with, the commands `wanted`, and the run's two ends. */
export function stepsOf(
  protocol: Protocol,
  run: Run,
  honest: Run,
  adversary: Adversary | undefined,
  limit: number,
  wanted: readonly number[] = [],
): Excerpt<RunStep> {
  const { commands, assignedAt, variables } = protocol;
  const all = [...commands.keys()].filter((index) => commands[index].kind !== "hint");
  const end = run.abortedAt === undefined ? all.length : all.indexOf(run.abortedAt) + 1;
  const tampered = [...(adversary?.replacements.keys() ?? [])].map((target) => assignedAt[target]);
  const last = all.slice(Math.max(0, end - Math.ceil(limit / 2)), end).reverse();
  const shown = [...new Set([...tampered, ...wanted, ...last, ...all.slice(0, limit)])]
    .slice(0, limit)
    .sort((a, b) => a - b);
  const items = shown.map((index): RunStep => {
    const command = commands[index] as Assignment | Assertion;
    return {
      index,
      command: formatCommand(protocol, command, commandLength),
      client: command.client,
      status: statusOf(command, index, run, adversary),
      ...(command.kind === "assign" && {
        variable: variables.format(command.target),
        ...(variables.owners[command.target] !== noClient && { receiver: variables.owners[command.target] }),
        ...(command.transfer && { transfer: true }),
        ...valuesOf(command.target, run, honest),
      }),
    };
  });
  return { items, total: all.length };
}

/** One run, honest or tampered with. Throws `InputError`. */
export function runProtocol(
  program: Program,
  protocol: Protocol,
  request: RunRequest,
  control: Control,
): RunReport {
  const { variables, commands, postcondition } = protocol;
  const { seed = 0, limit = defaultLimit } = request;
  if (!Number.isSafeInteger(seed) || seed < 0)
    refuse("bad-seed", `The seed must be a whole number from 0 to 2^53 - 1, not ${seed}.`);
  const settings = settingsOf(protocol, request.set ?? [], program);
  const adversary = adversaryOf(program, protocol, request);
  const inputs = inputsOfRun(protocol, settings, seed, control);
  const runWith = (adversary?: Adversary): Run => {
    control.checkpoint();
    return interpret(protocol, (variable) => inputs.get(variable)!, adversary);
  };
  const run = runWith(adversary);
  const honest = adversary ? runWith() : run;

  const assigned = commands.filter((command) => command.kind === "assign").map(({ target }) => target);
  const memory: Memory = {};
  for (const variable of [...inputs.keys(), ...assigned])
    memory[variables.format(variable)] = textOf(run.memory[variable]);
  const aborted = run.abortedAt !== undefined;
  return {
    protocol: protocol.name,
    field: String(protocol.field.order),
    seed,
    aborted,
    memory,
    inputs: excerptOf([...new Set([...settings.keys(), ...inputs.keys()])], limit, (variable) => ({
      variable: variables.format(variable),
      value: String(inputs.get(variable)),
      origin: settings.has(variable) ? "set" : "drawn",
    })),
    outputs: excerptOf(
      assigned.filter((variable) => variables.kinds[variable] === "output"),
      limit,
      (variable) => ({ variable: variables.format(variable), ...valuesOf(variable, run, honest) }),
    ),
    steps: stepsOf(protocol, run, honest, adversary, limit),
    ...(aborted && { abort: abortOf(protocol, run) }),
    ...(adversary && { adversary: describeAdversary(protocol, adversary) }),
    ...(postcondition && !aborted && { meetsPostcondition: run.values.holds(postcondition.formula) }),
  };
}
