// The values that are known while expanding.
import type { Field } from "../overture/field.js";

/** The client `trusted`. In a name, it is that word. */
export const trusted = { kind: "trusted" } as const;

/** An element of the field that is no integer any more, since it has met `/` or `inverse`. */
export interface Constant {
  readonly kind: "constant";
  readonly field: Field;
  readonly value: bigint;
}

export type Known = bigint | Constant | typeof trusted;

export function constant(field: Field, value: bigint): Constant {
  return { kind: "constant", field, value: field.reduce(value) };
}

export function residueOf(field: Field, known: bigint | Constant): bigint {
  return typeof known === "bigint" ? field.reduce(known) : known.value;
}
