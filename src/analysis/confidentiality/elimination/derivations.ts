import type { Field } from "../../../language/overture/field.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Polynomial } from "../../../algebra/polynomial.js";

/** What a row starts as: a variable, or without one a condition, which is 0. */
export interface Origin {
  readonly variable?: Variable;
  readonly polynomial: Polynomial;
}

/** An index into `Derivations`. */
export type Derivation = number;

type Step = Origin | { readonly from: Derivation; readonly plus: Derivation; readonly times: bigint };

/** The log of row operations, from which any row can be written again as a combination of what the rows started as. */
export class Derivations {
  private readonly steps: Step[] = [];

  constructor(private readonly field: Field) {}

  start(origin: Origin): Derivation {
    return this.steps.push(origin) - 1;
  }

  combine(from: Derivation, plus: Derivation, times: bigint): Derivation {
    return this.steps.push({ from, plus, times }) - 1;
  }

  /** With non-zero coefficients, in the order in which the rows were made. */
  combinationOf(derivation: Derivation): [Origin, bigint][] {
    const { field } = this;
    const weights = new Map([[derivation, 1n]]);
    const combination: [Origin, bigint][] = [];
    for (let index = derivation; index >= 0; index--) {
      const [step, weight] = [this.steps[index], weights.get(index)];
      if (!weight) continue;
      if ("polynomial" in step) combination.push([step, weight]);
      else {
        weights.set(step.from, field.add(weights.get(step.from) ?? 0n, weight));
        weights.set(step.plus, field.add(weights.get(step.plus) ?? 0n, field.multiply(weight, step.times)));
      }
    }
    return combination.reverse();
  }

  /** The variables that went into any of them. */
  variablesIn(derivations: readonly Derivation[]): Set<Variable> {
    const used = new Set(derivations);
    const variables = new Set<Variable>();
    for (const derivation of used) {
      const step = this.steps[derivation];
      if (!("polynomial" in step)) used.add(step.from).add(step.plus);
      else if (step.variable !== undefined) variables.add(step.variable);
    }
    return variables;
  }
}
