import type { Protocol } from "../../language/overture/protocol.js";
import { type Term, Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Budget } from "../../algebra/budget.js";
import { Expansion, termOf } from "../../algebra/expansion.js";
import { type Monomial, unit } from "../../algebra/monomials.js";
import { Names } from "../../algebra/names.js";
import { type Polynomial, PolynomialRing, partOf } from "../../algebra/polynomial.js";
import type { Meaning } from "./unfolding.js";

/**
 * Unfolds terms so that the pads of a circuit cancel, where whole normal forms would be too large. Each variable becomes
 * one name for its random part and another for the rest. Both shares of a wire get the same first name, so it drops out
 * of their sum, and what is left is the circuit on the secrets. Use it inside `budget.attempt`.
 */
export class Naming {
  readonly terms: Terms;
  private readonly ring: PolynomialRing;
  private readonly expansion: Expansion;
  private readonly values = new Map<Variable, Polynomial>();
  private readonly names: Names;
  /** What each name stands for. The first follows the protocol's last variable. */
  private readonly named: { term: Term; isRandom: boolean }[] = [];

  constructor(
    private readonly protocol: Protocol,
    private readonly meaningOf: Meaning,
    budget: Budget,
  ) {
    this.terms = new Terms(protocol.field);
    this.ring = new PolynomialRing(protocol.field, budget);
    this.names = new Names(this.ring, protocol.variables.count, (_, definition) =>
      this.named.push({
        term: this.termOf(definition!),
        isRandom: definition!.monomials.some((monomial) => this.isRandom(monomial)),
      }),
    );
    this.expansion = new Expansion(this.ring, protocol.terms, (variable) => this.values.get(variable));
  }

  /** A term of `this.terms`, over undefined inputs, with the value of one of the protocol's. */
  of(root: Term): Term {
    const { ring, values } = this;
    const { terms } = this.protocol;
    for (const stack = terms.variablesIn(root); stack.length > 0;) {
      const variable = stack[stack.length - 1];
      const meaning = this.meaningOf(variable);
      ring.budget.spend(4);
      if (values.has(variable)) stack.pop();
      else if (meaning === undefined) values.set(variable, ring.variable(variable));
      else if (typeof meaning === "bigint") values.set(variable, ring.constant(meaning));
      else {
        const missing = terms.variablesIn(meaning).filter((read) => !values.has(read));
        for (const read of missing) stack.push(read);
        if (missing.length === 0) values.set(variable, this.abbreviate(this.expansion.of(meaning)));
      }
    }
    return this.termOf(this.expansion.of(root));
  }

  private termOf(polynomial: Polynomial): Term {
    const { count } = this.protocol.variables;
    return termOf(this.ring, this.terms, polynomial, (x) =>
      x < count ? this.terms.variable(x) : this.named[x - count].term,
    );
  }

  private isRandom(monomial: Monomial): boolean {
    const { count, kinds } = this.protocol.variables;
    return this.ring.monomials
      .indeterminatesOf(monomial)
      .some((x) => (x < count ? kinds[x] !== "secret" : this.named[x - count].isRandom));
  }

  private abbreviate(polynomial: Polynomial): Polynomial {
    const random = partOf(polynomial, (monomial) => this.isRandom(monomial));
    const rest = partOf(polynomial, (monomial) => monomial !== unit && !this.isRandom(monomial));
    const constant = partOf(polynomial, (monomial) => monomial === unit);
    return this.ring.sum([constant, this.names.forWhole(random), this.names.forWhole(rest)]);
  }
}
