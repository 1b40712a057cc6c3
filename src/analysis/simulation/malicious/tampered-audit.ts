// The second opinion on a proof with errors: its formulas must also give the view of a run that is tampered with.
import { interpret } from "../../../language/overture/interpreter.js";
import type { Assignment } from "../../../language/overture/protocol.js";
import { Op, type Term } from "../../../language/overture/terms.js";
import type { Client, Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { Random } from "../../../system/random.js";
import { audit } from "../audit.js";
import { realRunsOf } from "../real-runs.js";
import { type Atom, Has } from "../values/atoms.js";
import type { MaliciousProof } from "./malicious-walk.js";

const mostChanges = 64;

/** Changes messages whose errors no check has forced, so that the run is one that the proof covers. */
export function auditTampered(proof: MaliciousProof, corrupt: ReadonlySet<Client>, control: Control): void {
  const { protocol, algebra, ring } = proof.setting;
  const { terms, commands, field } = protocol;
  const forces = proof.checks.flatMap((check) => check.forces);
  const forced = new Set(forces.flatMap((equation) => algebra.atoms.symbolsIn(equation, Has.Error)));
  // An answer of the ideal depends on errors that it does not show.
  const isOpaque = forces.some(
    (equation) =>
      algebra.atoms.latest(algebra.atoms.errorTimes, equation) % 2 === 1 ||
      proof.given.some((answer) => ring.indeterminatesOf(equation).has(answer)),
  );
  const random = new Random(0);
  for (const honest of realRunsOf(protocol, control)) {
    const chosen = new Map<Atom, bigint>();
    const replacements = new Map<Variable, Term>();
    for (const [index, [error]] of isOpaque ? [] : proof.errors.byCommand) {
      const { target, value, transfer } = commands[index] as Assignment;
      if (transfer || forced.has(error) || chosen.size === mostChanges) continue;
      chosen.set(error, random.below(field.order));
      replacements.set(target, terms.make(Op.Add, value, terms.constant(chosen.get(error)!)));
    }
    const { memory, values } = interpret(protocol, (input) => honest[input] ?? 0n, { corrupt, replacements });
    for (const [index, errors] of proof.errors.byCommand) {
      const { target, transfer } = commands[index] as Assignment;
      if (memory[target] === undefined || !algebra.atoms.ranges.has(errors[0])) continue;
      const choices = transfer!.choices.map((choice) => values.of(choice));
      // The coalition's code may come to a choice that is no bit, which the proof does not cover.
      if (choices.some((choice) => choice > 1n)) return;
      errors.forEach((error, place) => chosen.set(error, choices[place]));
    }
    audit({ ...proof, rows: [...proof.rows, ...proof.delivered] }, memory, chosen);
  }
}
