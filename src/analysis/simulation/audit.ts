// A second opinion on each proof: its formulas must give the view of real runs.
import type { Polynomial } from "../../algebra/polynomial.js";
import type { Proof } from "./proof.js";
import { Disagreement, type Memory } from "./real-runs.js";
import type { Atom } from "./values/atoms.js";

/** The value of each atom in a run. `chosen` has those of the symbols that only the adversary knows. */
function atomValuesIn(
  { setting: { protocol, algebra, ring } }: Proof,
  memory: Memory,
  chosen: ReadonlyMap<Atom, bigint> = new Map(),
): (polynomial: Polynomial) => bigint {
  const { atoms } = algebra;
  const { count } = protocol.variables;
  const minted: bigint[] = [];
  const valueOf = (atom: Atom): bigint => (atom < count ? (memory[atom] ?? 0n) : minted[atom - count]);
  for (let atom = count; atom < atoms.count; atom++) {
    const source = atoms.contentsOf(atom) ?? atoms.origins.get(atom);
    const value = chosen.get(atom) ?? (source ? ring.evaluate(source, valueOf) : 0n);
    const kind = value === 0n ? undefined : atoms.applications.get(atom)?.kind;
    minted.push(kind === "inverse" ? protocol.field.invert(value) : kind ? 1n : value);
  }
  return (polynomial) => ring.evaluate(polynomial, valueOf);
}

/**
 * Each row must be what the run received, and each pad must equal its replacement: that is, what it masks moves with it
 * by the claimed multiple. Throws `Disagreement`.
 */
export function audit(proof: Proof, memory: Memory, chosen?: ReadonlyMap<Atom, bigint>): void {
  const { protocol, ring } = proof.setting;
  const evaluate = atomValuesIn(proof, memory, chosen);
  for (const { variable, value } of proof.rows) {
    if (memory[variable] === undefined) return;
    if (evaluate(value) !== memory[variable]) throw new Disagreement(protocol.variables.format(variable));
  }
  for (const [pad, replacement] of proof.pads) {
    if (evaluate(replacement) === evaluate(ring.variable(pad))) continue;
    throw new Disagreement(
      pad < protocol.variables.count ? `the pad ${protocol.variables.format(pad)}` : "a pad",
    );
  }
}
