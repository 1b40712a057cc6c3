import type { Assertion, Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import { Budget } from "../../algebra/budget.js";
import { Expansion } from "../../algebra/expansion.js";
import { type Polynomial, PolynomialRing, isConstant, zero } from "../../algebra/polynomial.js";
import type { Control } from "../../system/control.js";
import type { MacRejection } from "./results.js";

/** An assertion that says `mac = key + delta * share`, where only the share and the mac may be suspect. */
export interface MacShape {
  readonly share: Variable;
  /** Absent if it is not suspect: then it is part of the key. */
  readonly mac: Variable | undefined;
  /** Up to a constant factor, over the variables that the assertion reads. */
  readonly delta: Polynomial;
}

const stepsForOne = 200_000;

/** Reads assertions as MAC checks, by their normal forms, so that names and arrangement do not matter. */
export class MacShapes {
  readonly ring: PolynomialRing;
  private readonly expansion: Expansion;

  constructor(protocol: Protocol, control: Control) {
    this.ring = new PolynomialRing(protocol.field, new Budget(Infinity, control));
    this.expansion = new Expansion(this.ring, protocol.terms);
  }

  /** A share that `wasChecked` is no longer suspect, and may be checked again. */
  of(
    assertion: Assertion,
    isSuspect: (variable: Variable) => boolean,
    wasChecked: (variable: Variable) => boolean = () => false,
  ): MacShape | MacRejection {
    const match = (): MacShape | MacRejection => {
      const polynomial = this.expansion.of(assertion.condition);
      const shape = this.match(polynomial, isSuspect);
      if (shape !== "not-a-mac") return shape;
      const again = this.match(polynomial, (variable) => isSuspect(variable) || wasChecked(variable));
      return typeof again === "string" ? shape : again;
    };
    return this.ring.budget.attempt(match, stepsForOne) ?? "too-large";
  }

  private match(polynomial: Polynomial, isSuspect: (variable: Variable) => boolean): MacShape | MacRejection {
    const { ring } = this;
    const { monomials } = ring;
    const factors = new Map<Variable, Polynomial>();
    for (const [index, monomial] of polynomial.monomials.entries()) {
      const [suspect, second] = monomials.indeterminatesOf(monomial).filter(isSuspect);
      if (suspect === undefined) continue;
      if (second !== undefined) return "delta-is-low";
      if (monomials.exponentOf(monomial, suspect) > 1) return "not-a-mac";
      const part = ring.term(monomials.without(monomial, suspect), polynomial.coefficients[index]);
      factors.set(suspect, ring.add(factors.get(suspect) ?? zero, part));
    }
    const suspects = [...factors.keys()];
    const shares = suspects.filter((suspect) => !isConstant(factors.get(suspect)!));
    const macs = suspects.filter((suspect) => isConstant(factors.get(suspect)!));
    if (shares.length !== 1) return "not-a-mac";
    if (macs.length > 1) return "key-is-low";
    const delta = ring.monic(factors.get(shares[0])!);
    // Without a key, as in `share * x = 0`, it is only a way for the coalition to test x.
    const inDelta = ring.indeterminatesOf(delta);
    const isKey = (variable: Variable): boolean => !factors.has(variable) && !inDelta.has(variable);
    if (![...ring.indeterminatesOf(polynomial)].some(isKey)) return "not-a-mac";
    return { share: shares[0], mac: macs[0], delta };
  }
}
