import type { Protocol } from "../overture/protocol.js";
import { type Client, parameterMark } from "../overture/variables.js";
import { parseAffine } from "./offsets.js";
import type { Parameter } from "./parameters.js";

/** Text, the slot of a parameter, or a sum of multiples of slots, where -1 is the slot of the number 1. */
export type NamePart = string | number | readonly (readonly [factor: bigint, slot: number])[];

/** What every copy of a template needs, worked out once. */
export interface Plan {
  readonly slots: ReadonlyMap<Parameter, number>;
  readonly partsOf: (name: string) => NamePart[];
  /** The parts of each variable's name. */
  readonly names: readonly NamePart[][];
  /** The slot of each fresh client. */
  readonly clients: ReadonlyMap<Client, number>;
  /** Scratch space: each variable and term of the template, in the latest copy. A parameter's entry is a term. */
  readonly variables: Int32Array;
  readonly terms: Int32Array;
}

export function planOf(
  { variables, assignedAt }: Protocol,
  parameters: readonly Parameter[],
  termCount: number,
): Plan {
  const all = parameters.flatMap((parameter) => parameter.withFields());
  const slotOfPath = new Map(all.map(({ path }, slot) => [path, slot]));
  const clients = new Map<Client, number>();
  all.forEach(({ uses, path }, slot) => {
    if (uses.includes("client")) clients.set(variables.clientParameter(path), slot);
  });
  const parts = new Map<string, NamePart>(slotOfPath);
  const partOf = (text: string): NamePart => {
    if (!parts.has(text))
      parts.set(
        text,
        [...parseAffine(text)].map(([path, factor]) => [factor, slotOfPath.get(path) ?? -1] as const),
      );
    return parts.get(text)!;
  };
  const partsOf = (name: string): NamePart[] =>
    name
      .split(parameterMark)
      .map((part, index) => (index % 2 ? partOf(part) : part))
      .filter((part) => part !== "");
  return {
    slots: new Map(all.map((parameter, slot) => [parameter, slot])),
    partsOf,
    names: variables.names.slice(0, assignedAt.length).map(partsOf),
    clients,
    variables: new Int32Array(assignedAt.length),
    terms: new Int32Array(termCount),
  };
}
