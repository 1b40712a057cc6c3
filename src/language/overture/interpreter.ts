import { type Assignment, type Protocol, inputsOf } from "./protocol.js";
import { TermValues } from "./term-values.js";
import type { Term } from "./terms.js";
import type { Client, Variable } from "./variables.js";

export interface Adversary {
  readonly corrupt: ReadonlySet<Client>;
  /** The term that a tampered assignment computes in place of its own. Of an OT, the whole choice among its rows. */
  readonly replacements: ReadonlyMap<Variable, Term>;
}

export interface Run {
  /** By variable; `undefined` is ⊥. */
  readonly memory: readonly (bigint | undefined)[];
  /** The index of the command whose assertion failed. */
  readonly abortedAt: number | undefined;
  /** Evaluates any term over the variables that are not ⊥. */
  readonly values: TermValues;
}

/**
 * Runs a protocol once. This is the reference semantics: every witness is replayed here.
 * It leaves contracts to its caller, the precondition and assumed ones too.
 */
export function interpret(
  protocol: Protocol,
  input: (variable: Variable) => bigint,
  adversary?: Adversary,
): Run {
  const memory = new Array<bigint | undefined>(protocol.assignedAt.length).fill(undefined);
  for (const variable of inputsOf(protocol)) memory[variable] = input(variable);
  const values = new TermValues(protocol.terms, (variable) => {
    const value = memory[variable];
    if (value === undefined) throw new Error(`${protocol.variables.format(variable)} is read while it is ⊥`);
    return value;
  });
  const computed = ({ target, value }: Assignment): Term => adversary?.replacements.get(target) ?? value;

  for (let index = 0; index < protocol.commands.length; index++) {
    const command = protocol.commands[index];
    if (command.kind === "assign") memory[command.target] = values.of(computed(command));
    else if (
      command.kind === "assert" &&
      !adversary?.corrupt.has(command.client) &&
      !values.holds(command.condition)
    ) {
      return { memory, abortedAt: index, values };
    }
  }
  return { memory, abortedAt: undefined, values };
}
