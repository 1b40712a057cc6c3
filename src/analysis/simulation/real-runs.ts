// Seeded runs of the interpreter, which shares no algebra with the walk.
import { interpret } from "../../language/overture/interpreter.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { exampleFor } from "../preprocessing/examples.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
import { drawInputs } from "../preprocessing/sampling.js";

/** The interpreter contradicts the walk, which is a bug. The message completes "It disagrees about …". */
export class Disagreement extends Error {}

export type Memory = readonly (bigint | undefined)[];

/** In a small field one run can miss a slip, so short protocols get several. */
const effort = { commands: 4_000, mostRuns: 6 };

function runOf(protocol: Protocol, chosen: Map<Variable, bigint>, seed: number, control: Control): Memory[] {
  const inputs = drawInputs(protocol, chosen, seed, control);
  return inputs instanceof Map ? [interpret(protocol, (input) => inputs.get(input) ?? 0n).memory] : [];
}

function countFor({ commands, field }: Protocol): number {
  if (field.order > 2n ** 30n) return 1;
  return Math.max(1, Math.min(effort.mostRuns, Math.floor(effort.commands / (1 + commands.length))));
}

const runs = new WeakMap<Protocol, Memory[]>();

/** At least one. The entry point's obligations have shown that there is one, so without it this throws `Disagreement`. */
export function realRunsOf(protocol: Protocol, control: Control): readonly Memory[] {
  if (runs.has(protocol)) return runs.get(protocol)!;
  const seeds = Array.from({ length: countFor(protocol) }, (_, seed) => seed);
  const runsWith = (chosen: Map<Variable, bigint>): Memory[] =>
    seeds.flatMap((seed) => runOf(protocol, chosen, seed, control));
  let found = runsWith(new Map());
  if (found.length === 0) found = runsWith(exampleFor(protocol));
  if (found.length === 0) throw new Disagreement("whether any inputs meet the precondition");
  runs.set(protocol, found);
  return found;
}

/** The variables that are seen to change when only inputs that are not `fixed` do. */
export function seenToVary(
  protocol: Protocol,
  fixed: ReadonlySet<Variable>,
  variables: readonly Variable[],
  control: Control,
): Set<Variable> {
  const { definitions } = preprocessingOf(protocol, control);
  const free = [...fixed].filter((input) => !definitions.has(input));
  return new Set(
    realRunsOf(protocol, control).flatMap((memory, index) => {
      const chosen = new Map(free.map((input) => [input, memory[input]!]));
      return runOf(protocol, chosen, effort.mostRuns + index, control).flatMap((other) =>
        variables.filter((variable) => other[variable] !== memory[variable]),
      );
    }),
  );
}
