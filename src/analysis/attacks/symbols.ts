import type { Budget } from "../../algebra/budget.js";
import { Expansion } from "../../algebra/expansion.js";
import { type Indeterminate, type Monomial, unit } from "../../algebra/monomials.js";
import {
  type Polynomial,
  PolynomialRing,
  constantTermOf,
  isConstant,
  isZero,
  keyOf,
  one,
  partOf,
} from "../../algebra/polynomial.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Term } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { domainsOf } from "../preprocessing/domains.js";
import type { Preprocessing } from "../preprocessing/preprocessing.js";

export type Lookup = (symbol: Indeterminate) => Polynomial | undefined;

/** What has no polynomial short enough to write: `inverse(of)`, or `of * inverse(of)`, which is 1 unless `of` is 0. */
interface Opaque {
  readonly kind: "inverse" | "non-zero";
  readonly of: Polynomial;
}

const bits = [0n, 1n];
const largestReducedDomain = 16;

/** Terms as polynomials. A variable is the symbol of the same number, and fresh symbols come after the variables. */
export class Symbols {
  readonly ring: PolynomialRing;
  /** In the order made, so each is `of` earlier symbols only. */
  readonly opaque = new Map<Indeterminate, Opaque>();
  private readonly opaqueByKey = new Map<string, Indeterminate>();
  private readonly names = new Map<Variable, Indeterminate>();
  private next: Indeterminate;

  constructor(
    readonly protocol: Protocol,
    readonly preprocessing: Preprocessing,
    readonly budget: Budget,
    private readonly control: Control,
  ) {
    this.ring = new PolynomialRing(protocol.field, budget);
    this.next = protocol.variables.count;
  }

  fresh(): Indeterminate {
    return this.next++;
  }

  /** A fresh symbol, the same each time for one variable. */
  nameFor(variable: Variable): Indeterminate {
    if (!this.names.has(variable)) this.names.set(variable, this.fresh());
    return this.names.get(variable)!;
  }

  /** The only values that it can have, if they are few. */
  domainOf(symbol: Indeterminate): readonly bigint[] | undefined {
    if (this.opaque.get(symbol)?.kind === "non-zero") return bits;
    const group = this.preprocessing.groupOf(symbol);
    return group && domainsOf(this.protocol.terms, group, this.control).get(symbol);
  }

  /** An equation gives its left side less its right. */
  evaluate(root: Term, valueOf: (variable: Variable) => Polynomial, trim = this.reduced): Polynomial {
    const { ring } = this;
    this.budget.spend(8);
    return new Expansion(ring, this.protocol.terms, valueOf, undefined, {
      memory: new Map(),
      multiply: (left, right) => trim(ring.multiply(left, right)),
      inverse: (operand) => this.apply("inverse", operand),
      nonZero: (operand) => this.apply("non-zero", operand),
    }).of(root);
  }

  apply(kind: Opaque["kind"], of: Polynomial): Polynomial {
    const { ring } = this;
    if (isZero(of)) return of;
    if (isConstant(of))
      return kind === "inverse" ? ring.constant(ring.field.invert(constantTermOf(of))) : one;
    // In F_2 and F_3 each value is its own inverse.
    if (ring.field.order <= 3n) return kind === "inverse" ? of : this.reduced(ring.multiply(of, of));
    const monic = ring.monic(of);
    const key = kind + keyOf(monic);
    if (!this.opaqueByKey.has(key)) {
      this.opaqueByKey.set(key, this.next);
      this.opaque.set(this.fresh(), { kind, of: monic });
    }
    const symbol = ring.variable(this.opaqueByKey.get(key)!);
    return kind === "inverse" ? ring.scale(symbol, ring.divide(1n, of.coefficients.at(-1)!)) : symbol;
  }

  /** All at once, and inside opaque symbols too. Gives the same object if nothing is replaced. */
  substitute(polynomial: Polynomial, lookup: Lookup, trim = this.reduced): Polynomial {
    const changed = this.ring.substitute(
      polynomial,
      this.opaque.size === 0
        ? lookup
        : (symbol) => {
            const opaque = this.opaque.get(symbol);
            if (!opaque) return lookup(symbol);
            const of = this.substitute(opaque.of, lookup, trim);
            return of === opaque.of ? undefined : this.apply(opaque.kind, of);
          },
    );
    return changed === polynomial ? polynomial : trim(changed);
  }

  /** Substitutes until no solved symbol is left. No solution may lead back to its own symbol. */
  rewritten(
    polynomial: Polynomial,
    solved: ReadonlyMap<Indeterminate, Polynomial>,
    trim = this.reduced,
  ): Polynomial {
    if (solved.size === 0) return polynomial;
    for (let current = polynomial; ;) {
      const next = this.substitute(current, (symbol) => solved.get(symbol), trim);
      if (next === current) return current;
      current = next;
    }
  }

  /** Whether one of its monomials is of degree 2 or more in the symbols that pass. */
  hasProductOf(polynomial: Polynomial, passes: (symbol: Indeterminate) => boolean): boolean {
    const { monomials } = this.ring;
    return polynomial.monomials.some((monomial) => {
      let degree = 0;
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
        if (passes(monomials.top(rest))) degree += monomials.exponent(rest);
      return degree > 1;
    });
  }

  withValues(polynomial: Polynomial, values: ReadonlyMap<Variable, bigint>): Polynomial {
    return this.substitute(polynomial, (symbol) =>
      values.has(symbol) ? this.ring.constant(values.get(symbol)!) : undefined,
    );
  }

  /** The symbols that it depends on, those inside its opaque ones included. */
  symbolsIn(polynomial: Polynomial): Set<Indeterminate> {
    this.budget.spend(polynomial.monomials.length);
    const found = this.ring.indeterminatesOf(polynomial);
    for (const symbol of found) {
      const of = this.opaque.get(symbol)?.of;
      if (of) for (const inner of this.ring.indeterminatesOf(of)) found.add(inner);
    }
    return found;
  }

  /** Whether it depends on a plain symbol that passes. */
  mentions(polynomial: Polynomial, passes: (symbol: Indeterminate) => boolean): boolean {
    return [...this.symbolsIn(polynomial)].some((symbol) => !this.opaque.has(symbol) && passes(symbol));
  }

  /** The symbols u for which it is c·u + g, with c a non-zero constant and u nowhere in g. */
  padsOf(polynomial: Polynomial): Indeterminate[] {
    const { ring, opaque } = this;
    const inside = [...ring.indeterminatesOf(polynomial)]
      .filter((symbol) => opaque.has(symbol))
      .flatMap((symbol) => [...this.symbolsIn(ring.variable(symbol))]);
    return ring.solvableIn(polynomial).filter((symbol) => !inside.includes(symbol));
  }

  /**
   * Without the opaque symbols that pass. Unless one of the `divisors` is 0, the result is 0 just when the polynomial is.
   */
  cleared(
    polynomial: Polynomial,
    passes: (symbol: Indeterminate) => boolean = () => true,
  ): { result: Polynomial; divisors: Polynomial[] } {
    const { ring, opaque } = this;
    const divisors: Polynomial[] = [];
    for (let result = polynomial; ;) {
      const present = [...ring.indeterminatesOf(result)].filter((each) => opaque.has(each) && passes(each));
      if (present.length === 0) return { result, divisors };
      const latest = Math.max(...present);
      const { kind, of } = opaque.get(latest)!;
      divisors.push(of);
      const parts = [...ring.coefficientsOver(result, (symbol) => symbol === latest)];
      const degree = Math.max(...parts.map(([power]) => ring.monomials.exponent(power)));
      const factorOf = (power: Monomial): Polynomial =>
        kind === "inverse" ? ring.power(of, degree - ring.monomials.exponent(power)) : one;
      result = this.reduced(ring.sum(parts.map(([power, part]) => ring.multiply(part, factorOf(power)))));
    }
  }

  /** Whether it is 0 wherever no inverse is taken of 0. */
  vanishes(polynomial: Polynomial): boolean {
    return isZero(this.opaque.size === 0 ? polynomial : this.cleared(polynomial).result);
  }

  /** The same function on the symbols' domains, with low powers: for a bit, x² is x. */
  readonly reduced = (polynomial: Polynomial): Polynomial => {
    const { ring } = this;
    const { monomials } = ring;
    if (this.preprocessing.groups.length === 0 && this.opaque.size === 0) return polynomial;
    const lowered: Polynomial[] = [];
    const low = partOf(polynomial, (monomial, index) => {
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
        const symbol = monomials.top(rest);
        const domain = this.domainOf(symbol);
        if (!domain || domain.length > Math.min(largestReducedDomain, monomials.exponent(rest))) continue;
        const variable = ring.variable(symbol);
        const factors = domain.map((value) => ring.subtract(variable, ring.constant(value)));
        const naught = factors.reduce((product, factor) => ring.multiply(product, factor), one);
        const power = ring.power(variable, domain.length);
        const others = ring.term(
          monomials.divide(monomial, power.monomials[0])!,
          polynomial.coefficients[index],
        );
        lowered.push(ring.multiply(others, ring.subtract(power, naught)));
        return false;
      }
      return true;
    });
    return lowered.length === 0 ? polynomial : ring.add(low, this.reduced(ring.sum(lowered)));
  };
}
