// What every walk of a protocol needs to know about its terms.
import type { Protocol } from "../../../language/overture/protocol.js";
import { Op, type Term, arityOf } from "../../../language/overture/terms.js";
import { type Variable, trustedClient } from "../../../language/overture/variables.js";

export interface Outline {
  /** By term: how often it is an operand or a command's value, up to 2. */
  readonly uses: Uint8Array;
  readonly hints: ReadonlyMap<Variable, Term>;
  /** For each command, a linked list of the shared terms and the variables that no later one reads. It ends in -1. */
  readonly firstExpiring: Int32Array;
  readonly nextExpiring: Int32Array;
}

/** Each `out`, what a declared ideal assigns, and declared leaks where they are variables. */
export function isOutput({ variables: { kinds, owners }, ideal }: Protocol, variable: Variable): boolean {
  const isLeak = kinds[variable] === "reveal" && owners[variable] === trustedClient;
  return kinds[variable] === "output" || isLeak || (ideal?.outputs.has(variable) ?? false);
}

function find(protocol: Protocol): Outline {
  const { terms, commands, assignedAt } = protocol;
  const uses = new Uint8Array(terms.count);
  const lastUses = new Int32Array(terms.count).fill(-1);
  const use = (term: Term, index: number): void => {
    uses[term] = Math.min(2, uses[term] + 1);
    lastUses[term] = Math.max(lastUses[term], index);
  };
  const hints = new Map<Variable, Term>();
  commands.forEach((command, index) => {
    if (command.kind === "assign" || command.kind === "hint") use(command.value, index);
    else use(command.condition, index);
    if (command.kind === "hint") hints.set(command.target, command.value);
  });
  const firstExpiring = new Int32Array(commands.length).fill(-1);
  const nextExpiring = new Int32Array(terms.count);
  for (let term = terms.count - 1; term >= 0; term--) {
    const [op, last] = [terms.op(term), lastUses[term]];
    // Terms that only contracts have are evaluated at most once, and never after their variables have expired.
    if (last < 0) continue;
    if (arityOf(op) > 0) use(terms.left(term), last);
    if (arityOf(op) > 1) use(terms.right(term), last);
    const variable = op === Op.Variable ? terms.variableOf(term) : undefined;
    if (variable === undefined ? uses[term] < 2 : assignedAt[variable] < 0 || isOutput(protocol, variable))
      continue;
    nextExpiring[term] = firstExpiring[last];
    firstExpiring[last] = term;
  }
  return { uses, hints, firstExpiring, nextExpiring };
}

const outlines = new WeakMap<Protocol, Outline>();

export function outlineOf(protocol: Protocol): Outline {
  if (!outlines.has(protocol)) outlines.set(protocol, find(protocol));
  return outlines.get(protocol)!;
}
