import { TermValues } from "../language/overture/term-values.js";
import type { Model, Query } from "./query.js";

/** Whether the model's values are in the field, meet the assumptions, and do not meet the goal. */
export function refutes(model: Model, { terms, assumptions, goal }: Query): boolean {
  for (const value of model.values()) if (value < 0n || value >= terms.field.order) return false;
  const values = new TermValues(terms, (variable) => model.get(variable) ?? 0n);
  return !values.holds(goal) && assumptions.every((assumption) => values.holds(assumption));
}
