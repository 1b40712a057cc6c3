import type { CallSite } from "../text/diagnostics.js";
import type { Field } from "./field.js";
import { type Span, placeOf } from "../text/source.js";
import type { Formula, Term, Terms } from "./terms.js";
import { type Client, type Variable, type Variables, trustedClient } from "./variables.js";

/** One execution of a `for` in one function's body. All copies of that body share it. */
export interface Loop {
  readonly span: Span;
  readonly counter: string;
  /** The turn of the loop around it, in the same body. */
  readonly outer: Turn | undefined;
}

export interface Turn {
  readonly loop: Loop;
  readonly value: bigint;
}

export interface Origin {
  readonly span: Span;
  /** The innermost call that holds it, as an index into `Protocol.calls`; -1 in the function's own body. */
  readonly call: number;
  /** Of the innermost loop that holds it, in the body of that call. */
  readonly turn?: Turn;
}

/** An oblivious transfer. The target's owner computes the choices, most significant first; the sender, the options. */
export interface Transfer {
  readonly choices: readonly Term[];
  readonly options: readonly Term[];
}

/** `target := value@client`. With a transfer, `client` is the sender, and `value` is the whole choice as a term. */
export interface Assignment extends Origin {
  readonly kind: "assign";
  readonly target: Variable;
  readonly value: Term;
  readonly client: Client;
  readonly transfer: Transfer | undefined;
}

/** `condition` is an `Op.Equal`. */
export interface Assertion extends Origin {
  readonly kind: "assert";
  readonly condition: Formula;
  readonly client: Client;
}

/** `target as value`. The value mentions only inputs, and variables assigned before the target. */
export interface Hint extends Origin {
  readonly kind: "hint";
  readonly target: Variable;
  readonly value: Term;
}

/** The whole body of a function that has only a contract. */
export interface Assumption extends Origin {
  readonly kind: "assume";
  readonly function: string;
  readonly condition: Formula;
}

export type Command = Assignment | Assertion | Hint | Assumption;

/** One call of a command function, at any depth, with the contract that it declares instantiated. */
export interface Call extends Origin {
  readonly function: string;
  /** What it is a copy of: the function on fresh arguments. */
  readonly callee: Protocol;
  /** It gave the commands from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** The calls inside it come right after it in `Protocol.calls`. This is how many they are. */
  readonly descendants: number;
  readonly precondition: Formula | undefined;
  readonly postcondition: Formula | undefined;
}

export interface Condition {
  readonly formula: Formula;
  readonly span: Span;
}

/** A declared ideal functionality. Its terms mention only inputs of the protocol, and coins. */
export interface Ideal {
  /** By the protocol's variable: each of its `out`s, and any messages. */
  readonly outputs: ReadonlyMap<Variable, Term>;
  /** What the simulator may learn, by its name as printed (`p["n"]`). None reads a coin. */
  readonly leaks: ReadonlyMap<string, Term>;
  readonly span: Span;
}

/**
 * An Overture protocol: what a command function evaluates to. It is well formed: each variable is assigned at most
 * once, and before it is read; and each client reads only its own variables and reveals.
 */
export interface Protocol {
  /** The function's name, or the call as text. */
  readonly name: string;
  /** `k = 5`: the arguments that were not left fresh, because the function's shape depends on them. */
  readonly instance?: string;
  /** Of an instance. The function's own are known only as far as it can be expanded without those values. */
  readonly parameters?: readonly { name: string; type: string }[];
  readonly field: Field;
  readonly variables: Variables;
  readonly terms: Terms;
  readonly commands: readonly Command[];
  readonly calls: readonly Call[];
  /** For each variable, the index of the command that assigns it; -1 for an input. */
  readonly assignedAt: Int32Array;
  /** As declared. It mentions only inputs. */
  readonly precondition: Condition | undefined;
  readonly postcondition: Condition | undefined;
  readonly ideal?: Ideal;
}

/** The variables that nothing assigns: secrets, random tapes, and what preprocessing provides. */
export function inputsOf({ assignedAt, variables }: Protocol): Variable[] {
  const inputs: Variable[] = [];
  for (let variable = 0; variable < assignedAt.length; variable++)
    if (assignedAt[variable] < 0 && variables.kinds[variable] !== "coin") inputs.push(variable);
  return inputs;
}

export function assignmentOf(protocol: Protocol, variable: Variable): Assignment | undefined {
  const index = protocol.assignedAt[variable];
  return index < 0 ? undefined : (protocol.commands[index] as Assignment);
}

/** The clients that may be corrupt, in ascending order: all but `trusted`. */
export function clientsOf(protocol: Protocol): Client[] {
  return participantsOf(protocol).filter((client) => client !== trustedClient);
}

/** The clients that own a variable or compute something, in ascending order. */
export function participantsOf({ variables, commands }: Protocol): Client[] {
  const { owners, kinds } = variables;
  const clients = new Set<Client>();
  for (let variable = 0; variable < owners.length; variable++)
    if (kinds[variable] !== "coin") clients.add(owners[variable]);
  for (const command of commands)
    if (command.kind === "assign" || command.kind === "assert") clients.add(command.client);
  return [...clients].filter((client) => client >= 0).sort((a, b) => a - b);
}

/** The functions without a body that the protocol reaches. If there is one, it cannot be run or measured. */
export function assumedIn({ commands }: Protocol): string[] {
  const names = new Set<string>();
  for (const command of commands) if (command.kind === "assume") names.add(command.function);
  return [...names];
}

const shownDigits = 40;

/** `i = 3` */
export function formatValue(name: string, value: bigint | string): string {
  const text = String(value);
  return `${name} = ${text.length > shownDigits ? `${text.slice(0, shownDigits)}…` : text}`;
}

/** The turns in which a command or call was made, outermost first. `loop` and `call` together tell one run of a `for`. */
export function turnsOf(
  calls: readonly Call[],
  origin: Origin,
): { loop: Loop; call: number; text: string }[] {
  const turns = [];
  for (
    let inner: Origin | undefined = origin;
    inner;
    inner = inner.call < 0 ? undefined : calls[inner.call]
  ) {
    for (let turn = inner.turn; turn; turn = turn.loop.outer)
      turns.push({ loop: turn.loop, call: inner.call, text: formatValue(turn.loop.counter, turn.value) });
  }
  return turns.reverse();
}

/** The calls that lead to a command or call, innermost first. */
export function callsLeadingTo(calls: readonly Call[], origin: Origin): CallSite[] {
  const sites: CallSite[] = [];
  for (let index = origin.call; index >= 0; index = calls[index].call) {
    sites.push({ function: calls[index].function, ...placeOf(calls[index].span) });
  }
  return sites;
}
