// What both checkers ask of a run.
import type { Run } from "../../../language/overture/interpreter.js";
import type { Protocol } from "../../../language/overture/protocol.js";
import type { Formula, Term, Terms } from "../../../language/overture/terms.js";
import { type Tampering, honestTermAt, isSameSite } from "../../runs/changes.js";
import type { Valuation } from "../../verdict.js";
import type { Arena } from "../arena.js";
import type { Setting } from "./claims.js";

/** A formula about a value that is ⊥ is false. */
export function isTrueIn(terms: Terms, formula: Formula, { memory, values }: Run): boolean {
  return terms.variablesIn(formula).every((read) => memory[read] !== undefined) && values.holds(formula);
}

/** The coalition's OT choices that it leaves to its code. Tampering elsewhere could make one no bit, which no OT allows. */
export function freeChoices(
  { protocol, sites }: Arena,
  { changes }: Tampering,
): { index: number; choice: Term }[] {
  if (protocol.field.isBinary) return [];
  return sites
    .filter((site) => site.part?.of === "choices" && !changes.some((change) => isSameSite(change, site)))
    .map((site) => ({ index: protocol.assignedAt[site.target], choice: honestTermAt(protocol, site) }));
}

export function valuationOf({ variables }: Protocol, setting: Setting): Valuation {
  const inOrder = [...setting].sort(([first], [second]) => first - second);
  return Object.fromEntries(inOrder.map(([input, value]) => [variables.format(input), String(value)]));
}
