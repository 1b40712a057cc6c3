import { Heap } from "./heap.js";
import { type Indeterminate, type Monomial, unit } from "./monomials.js";
import { type Polynomial, type PolynomialRing, isConstant } from "./polynomial.js";

/** Repeated squaring would take an exponent past exact numbers. */
const highestUnnamedPower = 1 << 16;

/** How `grouped` sorts the terms of a polynomial. */
export interface Grouping {
  /** A whole number below 16, or -1 for a term that is never named. No name mixes two classes. */
  classOf(monomial: Monomial): number;
  /** A factor of power 1 that stays outside the name, as a MAC key must, or -1. */
  keyOf?(monomial: Monomial): Indeterminate;
  /** A longer sum of one class gets a name too. Unlike the naming of products, that can hide a linear relation. */
  readonly longestSum: number;
}

interface Terms {
  monomials: Monomial[];
  coefficients: bigint[];
}

function hashOf({ monomials }: Polynomial): number {
  let hash = 0;
  for (const monomial of monomials) hash = Math.imul(hash ^ (hash >>> 15) ^ monomial, 0x9e3779b1);
  return (hash ^ (hash >>> 16)) & 0x3fffffff;
}

/**
 * Puts names in the place of polynomials, so that products of products are not multiplied out. A name is an
 * indeterminate above all those in its definition. An identity between names is one between their definitions; the
 * converse needs `unfolded`.
 */
export class Names {
  /** From `first` up. A `fresh` indeterminate has none. */
  private readonly definitions: (Polynomial | undefined)[] = [];
  private readonly retired = new Set<Indeterminate>();
  /** Each name of a product, by the last product in its definition. So no sum of their definitions is free of products. */
  private readonly byLastProduct = new Map<Monomial, Indeterminate>();
  private readonly byHash = new Map<number, Indeterminate[]>();

  /** `onFresh` hears of each new indeterminate, and of its definition if it is a name. */
  constructor(
    private readonly ring: PolynomialRing,
    private readonly first: Indeterminate,
    private readonly onFresh?: (indeterminate: Indeterminate, definition: Polynomial | undefined) => void,
  ) {}

  /** What has been named. */
  get sums(): Polynomial[] {
    return this.definitions.filter((definition) => definition !== undefined);
  }

  definitionOf(indeterminate: Indeterminate): Polynomial | undefined {
    return indeterminate < this.first ? undefined : this.definitions[indeterminate - this.first];
  }

  /** An indeterminate that nothing else has. */
  fresh(definition?: Polynomial): Indeterminate {
    const indeterminate = this.first + this.definitions.push(definition) - 1;
    this.onFresh?.(indeterminate, definition);
    return indeterminate;
  }

  /** It is not handed out again. */
  retire(name: Indeterminate): void {
    this.retired.add(name);
  }

  /** A constant times one name, unless it is as short already. Sums equal up to a constant factor share the name. */
  forWhole(sum: Polynomial): Polynomial {
    const { ring } = this;
    const { monomials, coefficients } = sum;
    const isShort = monomials.length === 1 && ring.monomials.exponent(monomials[0]) <= highestUnnamedPower;
    if (isShort || isConstant(sum)) return sum;
    const hash = hashOf(sum);
    const alike = this.byHash.get(hash);
    for (const name of alike ?? []) {
      const definition = this.definitionOf(name)!;
      if (this.retired.has(name) || !ring.areProportional(sum, definition)) continue;
      return ring.term(ring.monomials.of(name), ring.divide(coefficients[0], definition.coefficients[0]));
    }
    const name = this.fresh(sum);
    if (alike) alike.push(name);
    else this.byHash.set(hash, [name]);
    return ring.variable(name);
  }

  /**
   * The same value as a linear form. Earlier names are used as far as they go, so every linear relation between what
   * is named is one between the results: shares that lay on a line still do.
   */
  forProducts(sum: Polynomial): Polynomial {
    const { ring } = this;
    const { monomials } = ring;
    const named: Terms = { monomials: [], coefficients: [] };
    for (let rest = sum; ;) {
      let last = rest.monomials.length - 1;
      while (last >= 0 && (rest.monomials[last] === unit || monomials.isLinear(rest.monomials[last]))) last--;
      if (last < 0) return ring.add(rest, ring.collect(named.monomials, named.coefficients));
      const product = rest.monomials[last];
      const name = this.byLastProduct.get(product);
      if (name === undefined || this.retired.has(name)) {
        const fresh = this.fresh(rest);
        this.byLastProduct.set(product, fresh);
        return ring.add(ring.variable(fresh), ring.collect(named.monomials, named.coefficients));
      }
      const definition = this.definitionOf(name)!;
      const leading = definition.coefficients[definition.monomials.lastIndexOf(product)];
      const factor = ring.divide(rest.coefficients[last], leading);
      named.monomials.push(monomials.of(name));
      named.coefficients.push(factor);
      rest = ring.add(rest, ring.scale(definition, ring.field.negate(factor)));
    }
  }

  /** The same value, with the terms of each class and key as a short linear form. */
  grouped(sum: Polynomial, grouping: Grouping): Polynomial {
    const { ring } = this;
    const { monomials } = ring;
    const isLinear = (monomial: Monomial): boolean => monomial === unit || monomials.isLinear(monomial);
    if (sum.monomials.length <= grouping.longestSum && sum.monomials.every(isLinear)) return sum;
    ring.budget.spend(2 * sum.monomials.length);
    const groups = new Map<number, Terms>();
    const result: Terms = { monomials: [], coefficients: [] };
    for (let index = 0; index < sum.monomials.length; index++) {
      const monomial = sum.monomials[index];
      const key = isLinear(monomial) ? -1 : (grouping.keyOf?.(monomial) ?? -1);
      const inner = key < 0 ? monomial : monomials.without(monomial, key);
      const kind = inner === unit ? -1 : grouping.classOf(inner);
      const label = 16 * (key + 1) + kind;
      let group = kind < 0 ? result : groups.get(label);
      if (!group) groups.set(label, (group = { monomials: [], coefficients: [] }));
      group.monomials.push(kind < 0 ? monomial : inner);
      group.coefficients.push(sum.coefficients[index]);
    }
    for (const [label, group] of groups) {
      const key = Math.floor(label / 16) - 1;
      let form = this.forProducts(key < 0 ? group : ring.collect(group.monomials, group.coefficients));
      if (form.monomials.length > grouping.longestSum) form = this.forWhole(form);
      for (let index = 0; index < form.monomials.length; index++) {
        const monomial = form.monomials[index];
        result.monomials.push(key < 0 ? monomial : monomials.multiply(monomial, monomials.of(key)));
        result.coefficients.push(form.coefficients[index]);
      }
    }
    return ring.collect(result.monomials, result.coefficients);
  }

  /**
   * Replaces the names that `opens` picks by their definitions, at most `most` of them. The latest goes first, so that
   * what cancels does so before it grows. `rewrite` may bring a definition up to date.
   */
  unfolded(
    sum: Polynomial,
    opens: (name: Indeterminate) => boolean = () => true,
    most = Infinity,
    rewrite?: (definition: Polynomial) => Polynomial,
  ): Polynomial {
    const { ring } = this;
    const { monomials, field } = ring;
    const terms = new Map<Monomial, bigint>();
    const byLatestName = new Map<Indeterminate, Monomial[]>();
    const waiting = new Heap();
    const file = (monomial: Monomial): void => {
      for (let rest = monomial; monomials.top(rest) >= this.first; rest = monomials.rest(rest)) {
        const name = monomials.top(rest);
        if (!this.definitionOf(name) || !opens(name)) continue;
        if (!byLatestName.has(name)) {
          byLatestName.set(name, []);
          waiting.push(name);
        }
        byLatestName.get(name)!.push(monomial);
        return;
      }
    };
    const add = (summand: Polynomial): void => {
      ring.budget.spend(2 * summand.monomials.length);
      summand.monomials.forEach((monomial, index) => {
        const before = terms.get(monomial);
        const after = field.add(before ?? 0n, summand.coefficients[index]);
        if (after === 0n) terms.delete(monomial);
        else terms.set(monomial, after);
        if (before === undefined) file(monomial);
      });
    };
    add(sum);
    let opened = 0;
    for (let name = waiting.pop(); name !== undefined && opened < most; name = waiting.pop()) {
      const filed = byLatestName.get(name)!.filter((monomial) => terms.has(monomial));
      byLatestName.delete(name);
      if (filed.length === 0) continue;
      opened++;
      const definition = rewrite ? rewrite(this.definitionOf(name)!) : this.definitionOf(name)!;
      for (const monomial of new Set(filed)) {
        const others = ring.term(monomials.without(monomial, name), terms.get(monomial) ?? 0n);
        terms.delete(monomial);
        add(ring.multiply(others, ring.power(definition, monomials.exponentOf(monomial, name))));
      }
    }
    return opened === 0 ? sum : ring.collect([...terms.keys()], [...terms.values()]);
  }
}
