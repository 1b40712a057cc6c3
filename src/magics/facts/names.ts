// Names of facts. They are a stored format, so they share nothing with the views, whose wording may change.
import { clientName } from "../../language/overture/variables.js";

export const overall = "overall";
export const functionPrefix = "function ";

export const functionFact = (name: string): string => functionPrefix + name;

export const propertyFact = (property: string, corrupt: readonly number[]): string =>
  `${property} against {${corrupt.map(clientName).join(", ")}}`;

/** `null` is what an abort leaves. */
export const valueText = (text: string | null | undefined): string => text ?? "⊥";

export function equationsOf(values: Record<string, string | null>): string[] {
  return Object.entries(values).map(([variable, text]) => `${variable} = ${valueText(text)}`);
}

/** `P(x = 0 | y = 1)`. */
export function probabilityFact(event: readonly string[], given: readonly string[] = []): string {
  const sides = [event, given].filter((side) => side.length > 0);
  return `P(${sides.map((side) => [...new Set(side)].sort().join(", ")).join(" | ")})`;
}

/** Logarithms may differ between machines in their last digits. */
export const fourDigits = (number: number): string => String(Number(number.toPrecision(4)));
