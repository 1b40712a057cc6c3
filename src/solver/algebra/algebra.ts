import { type Polynomial, PolynomialRing } from "../../algebra/polynomial.js";
import type { Budget } from "../../algebra/budget.js";
import { inputsIn } from "./components.js";
import { Conditions } from "./conditions.js";
import { Expansion } from "../../algebra/expansion.js";
import { type Indeterminate, unit } from "../../algebra/monomials.js";
import { Names } from "../../algebra/names.js";
import { type Method, refine } from "./refinement.js";
import { Search } from "./search.js";
import type { Inputs, Outcome, SolvedForm } from "./solved-form.js";

/** How many of the first inputs, and of the last, are each varied alone. */
const linesAtEachEnd = 8;

/** Decides a solved form by polynomials in its inputs. */
export class Algebra {
  private readonly ring: PolynomialRing;
  private readonly exact: Conditions;

  constructor(
    private readonly form: SolvedForm,
    private readonly budget: Budget,
  ) {
    this.ring = new PolynomialRing(form.terms.field, budget);
    this.exact = this.conditionsBy(new Expansion(this.ring, form.terms));
  }

  /** The shortest way to a proof: everything at once, with no witness. */
  provesDirectly(): boolean {
    return this.proves(this.exact);
  }

  /** Inputs near these that meet the constraints. */
  repair(inputs: Inputs): Inputs | "impossible" | undefined {
    return refine(this.form, [], inputs, this.methodOf(this.exact), this.budget);
  }

  decide(): Outcome {
    const { budget } = this;
    const withShare = <Result>(share: number, work: () => Result): Result | undefined =>
      budget.attempt(work, budget.remaining * share);
    const early = withShare(1 / 32, () => this.refute(this.methodOf(this.exact)));
    if (early) return early;
    const names = new Names(this.ring, this.form.inputs.length);
    if (withShare(1 / 8, () => this.provesRenaming((factor) => names.forWhole(factor)))) return "valid";
    const changes = this.changesOfInputs(names.sums);
    return (
      withShare(1 / 4, () => this.refute(this.methodOnLines())) ??
      (changes.size > 0 ? withShare(1 / 2, () => this.refute(this.methodAfter(changes))) : undefined) ??
      this.refute(this.methodOf(this.exact))
    );
  }

  private conditionsBy(expansion: Expansion): Conditions {
    return new Conditions(this.ring, this.form.terms, expansion);
  }

  private proves(conditions: Conditions): boolean {
    const condition = conditions.allOf([~this.form.goal, ...this.form.constraints]);
    return condition === false || new Search(this.ring, () => 0n).solve(condition) === "impossible";
  }

  private refute(method: Method): Outcome {
    const { form } = this;
    const result = refine(
      form,
      [~form.goal],
      form.inputs.map(() => 0n),
      method,
      this.budget,
    );
    return result === "impossible" ? "valid" : result;
  }

  private methodOf(conditions: Conditions): Method {
    return (formulas, preferred) =>
      new Search(this.ring, (input) => preferred[input]).solve(conditions.allOf(formulas));
  }

  private provesRenaming(rename: (factor: Polynomial) => Polynomial): boolean {
    return this.proves(this.conditionsBy(new Expansion(this.ring, this.form.terms, undefined, rename)));
  }

  /** Lets one input vary at a time, which keeps the polynomials small. It never proves. */
  private methodOnLines(): Method {
    const { ring, form, budget } = this;
    return (formulas, preferred) => {
      const inputs = inputsIn(form.terms, formulas);
      for (const free of new Set([
        ...inputs.slice(-linesAtEachEnd).reverse(),
        ...inputs.slice(0, linesAtEachEnd),
      ])) {
        budget.spend(form.terms.count);
        const fixed = (input: Indeterminate): Polynomial | undefined =>
          input === free ? undefined : ring.constant(preferred[input]);
        const method = this.methodOf(this.conditionsBy(new Expansion(ring, form.terms, fixed)));
        const finding = budget.attempt(() => method(formulas, preferred), budget.remaining / 4);
        if (finding instanceof Map) return finding;
      }
      return undefined;
    };
  }

  /**
   * Makes sums of inputs, such as x₁ + x₂, into single indeterminates: x₁ becomes x₁ − x₂. The sums share no input, so
   * this is one-to-one.
   */
  private changesOfInputs(factors: readonly Polynomial[]): Map<Indeterminate, Polynomial> {
    const { ring } = this;
    const { monomials } = ring;
    const changes = new Map<Indeterminate, Polynomial>();
    const taken = new Set<Indeterminate>();
    const isFreeInput = (monomial: number): boolean =>
      monomials.isLinear(monomial) &&
      monomials.top(monomial) < this.form.inputs.length &&
      !taken.has(monomials.top(monomial));
    for (const sum of factors.toSorted((first, second) => first.monomials.length - second.monomials.length)) {
      if (!sum.monomials.every((monomial) => monomial === unit || isFreeInput(monomial))) continue;
      const inputs = [...ring.indeterminatesOf(sum)];
      for (const input of inputs) taken.add(input);
      changes.set(inputs[0], ring.add(ring.variable(inputs[0]), ring.solveFor(sum, inputs[0])));
    }
    return changes;
  }

  private methodAfter(changes: ReadonlyMap<Indeterminate, Polynomial>): Method {
    const { ring, form } = this;
    const changed = this.methodOf(
      this.conditionsBy(new Expansion(ring, form.terms, (input) => changes.get(input))),
    );
    return (formulas, preferred) => {
      const finding = changed(formulas, preferred);
      if (!(finding instanceof Map)) return finding;
      const valueOf = (input: Indeterminate): bigint => finding.get(input) ?? preferred[input];
      const inputs = inputsIn(form.terms, formulas);
      return new Map(
        inputs.map((input) => [input, ring.evaluate(changes.get(input) ?? ring.variable(input), valueOf)]),
      );
    };
  }
}
