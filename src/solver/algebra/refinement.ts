import { evaluate } from "../simulation/evaluate.js";
import type { Budget } from "../../algebra/budget.js";
import { componentsOf } from "./components.js";
import type { Signed } from "./conditions.js";
import type { Finding } from "./search.js";
import type { Inputs, SolvedForm } from "./solved-form.js";

/** Finds values for some inputs that, with the preferred values of the others, meet all the formulas. */
export type Method = (formulas: readonly Signed[], preferred: Inputs) => Finding;

/**
 * Inputs that meet the constraints and the `wanted` formulas, starting from `start`. A formula goes to the method only
 * once some inputs have failed it, so the many that are irrelevant, or follow from the definitions, cost nothing.
 */
export function refine(
  form: SolvedForm,
  wanted: readonly Signed[],
  start: Inputs,
  method: Method,
  budget: Budget,
): Inputs | "impossible" | undefined {
  const formulas = [...wanted, ...form.constraints];
  const inputs = [...start];
  const active = new Set<Signed>();
  for (;;) {
    budget.spend(form.terms.count);
    const valueOf = evaluate(form.terms, inputs);
    const unmet = new Set(
      formulas.filter((signed) => (signed < 0 ? valueOf(~signed) === 1n : valueOf(signed) === 0n)),
    );
    if (unmet.size === 0) return inputs;
    for (const formula of unmet) active.add(formula);
    let isStuck = false;
    for (const component of componentsOf(form.terms, [...active])) {
      if (!component.some((formula) => unmet.has(formula))) continue;
      const finding = budget.attempt(() => method(component, inputs), budget.remaining * 0.75);
      if (finding === "impossible") return finding;
      if (finding === undefined) isStuck = true;
      else for (const [input, value] of finding) inputs[input] = value;
    }
    if (!isStuck) continue;
    // A constraint that happened to hold may be what the proof needs.
    const before = active.size;
    for (const formula of formulas) active.add(formula);
    if (active.size === before) return undefined;
  }
}
