// Some preconditions can be met only with a solver's help. The proof that they are not vacuous leaves such inputs here.
import type { Protocol } from "../../language/overture/protocol.js";
import type { Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { preprocessingOf } from "./preprocessing.js";

type Memory = readonly (bigint | undefined)[];

/** By terms, which a protocol shares with its extensions. */
const examples = new WeakMap<Terms, Memory>();

/** `memory` is that of a run which meets the precondition. */
export function rememberExample({ terms }: Protocol, memory: Memory): void {
  examples.set(terms, memory);
}

/** Values that meet the precondition's unsolved constraints, if a run has been found; otherwise zeros, which may. */
export function exampleFor(protocol: Protocol): Map<Variable, bigint> {
  const memory = examples.get(protocol.terms);
  const linked = preprocessingOf(protocol).groups.flatMap(({ variables }) => variables);
  return new Map(linked.map((input) => [input, memory?.[input] ?? 0n]));
}
