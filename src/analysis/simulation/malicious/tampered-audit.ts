// The second opinion on a proof with errors: its formulas must also give the view of a run that is tampered with.
import { interpret } from "../../../language/overture/interpreter.js";
import type { Assignment } from "../../../language/overture/protocol.js";
import { TermValues } from "../../../language/overture/term-values.js";
import { Op, type Term } from "../../../language/overture/terms.js";
import type { Client, Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { Random } from "../../../system/random.js";
import { audit } from "../audit.js";
import { type Memory, realRunsOf } from "../real-runs.js";
import { type Atom, start } from "../values/atoms.js";
import type { MaliciousProof } from "./malicious-walk.js";

const mostChanges = 64;

/** The messages whose errors no check has forced, by index. A run that changes only these is one that the proof covers. */
function freeMessagesOf({ setting: { protocol, algebra }, checks, errors, given }: MaliciousProof): number[] {
  const { atoms } = algebra;
  const forced = new Set(
    checks.flatMap(({ forces }) =>
      forces.flatMap((equation) => atoms.reach(equation, (atom) => atoms.errorTimes.get(atom) > start)),
    ),
  );
  // An answer of the ideal depends on errors that it does not show.
  if (given.some((answer) => forced.has(answer))) return [];
  return [...errors.byCommand]
    .filter(([index, [error]]) => !(protocol.commands[index] as Assignment).transfer && !forced.has(error))
    .slice(0, mostChanges)
    .map(([index]) => index);
}

/** `chosen` has the errors that were added to messages. It gets the coalition's choices in transfers. */
function auditRun(proof: MaliciousProof, memory: Memory, chosen: Map<Atom, bigint>): void {
  const { protocol, algebra } = proof.setting;
  const values = new TermValues(protocol.terms, (variable) => memory[variable]!);
  for (const [index, errors] of proof.errors.byCommand) {
    const { target, transfer } = protocol.commands[index] as Assignment;
    if (memory[target] === undefined || !algebra.atoms.ranges.has(errors[0])) continue;
    const choices = transfer!.choices.map((choice) => values.of(choice));
    // After a change, the coalition's code may come to a choice that is no bit. No adversary can make that one.
    if (choices.some((choice) => choice > 1n)) return;
    errors.forEach((error, place) => chosen.set(error, choices[place]));
  }
  audit({ ...proof, rows: [...proof.rows, ...proof.delivered] }, memory, chosen);
}

/** On honest runs, and on the same inputs with messages changed. */
export function auditTampered(proof: MaliciousProof, corrupt: ReadonlySet<Client>, control: Control): void {
  const { protocol } = proof.setting;
  const { terms, commands, field } = protocol;
  const free = freeMessagesOf(proof);
  const random = new Random(0);
  for (const honest of realRunsOf(protocol, control)) {
    auditRun(proof, honest, new Map());
    if (free.length === 0) continue;
    const chosen = new Map<Atom, bigint>();
    const replacements = new Map<Variable, Term>();
    for (const index of free) {
      const { target, value } = commands[index] as Assignment;
      const change = random.below(field.order);
      chosen.set(proof.errors.byCommand.get(index)![0], change);
      replacements.set(target, terms.make(Op.Add, value, terms.constant(change)));
    }
    auditRun(proof, interpret(protocol, (input) => honest[input]!, { corrupt, replacements }).memory, chosen);
  }
}
