import { Heap } from "./heap.js";
import { type Indeterminate, type Monomial, unit } from "./monomials.js";
import { type Polynomial, type PolynomialRing, isConstant, isZero, zero } from "./polynomial.js";
import { PolynomialList } from "./polynomial-list.js";
import { Scratch } from "./scratch.js";

/** Repeated squaring would take an exponent past exact numbers. */
const highestUnnamedPower = 1 << 16;

/** Of the sums with the same terms, only so many of the latest are compared with a new one. */
const mostAlike = 64;

/** How `grouped` sorts the terms of a polynomial. */
export interface Grouping {
  /** A whole number, or -1 for a term that is never named. No name mixes two classes. */
  classOf(monomial: Monomial): number;
  /** A factor of power 1 that stays outside the name, as a MAC key must, or -1. */
  keyOf?(monomial: Monomial): Indeterminate;
  /** A longer sum of one class gets a name too. Unlike the naming of products, that can hide a linear relation. */
  readonly longestSum: number;
  /** The indeterminates that are named when they stand alone too, as products are. Linear relations are still kept. */
  namesAlone?(indeterminate: Indeterminate): boolean;
}

interface Group {
  readonly key: Indeterminate;
  readonly kind: number;
  readonly monomials: Monomial[];
  readonly coefficients: bigint[];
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
  /** From `first` up. No name stands for 0, which marks an indeterminate that is merely `fresh`. */
  private readonly definitions: PolynomialList;
  private readonly scratch = new Scratch();
  private readonly retired = new Set<Indeterminate>();
  /** Each name of a product, by the last product in its definition. So no sum of their definitions is free of products. */
  private readonly byLastProduct = new Map<Monomial, Indeterminate>();
  /** The same, for names that may begin with any term. */
  private readonly byLastTerm = new Map<Monomial, Indeterminate>();
  /** Names of whole sums: the latest with each hash, and for each the one before it. */
  private readonly byHash = new Map<number, Indeterminate>();
  private readonly earlierAlike = new Map<Indeterminate, Indeterminate>();

  /** `onFresh` hears of each new indeterminate, and of its definition if it is a name. */
  constructor(
    private readonly ring: PolynomialRing,
    private readonly first: Indeterminate,
    private readonly onFresh?: (indeterminate: Indeterminate, definition: Polynomial | undefined) => void,
  ) {
    this.definitions = new PolynomialList(ring.field.order);
  }

  /** What has been named. */
  get sums(): Polynomial[] {
    const all = Array.from({ length: this.definitions.length }, (_, index) => this.definitions.at(index));
    return all.filter((definition) => !isZero(definition));
  }

  isName(indeterminate: Indeterminate): boolean {
    return indeterminate >= this.first && !this.definitions.isZero(indeterminate - this.first);
  }

  definitionOf(indeterminate: Indeterminate): Polynomial | undefined {
    return this.isName(indeterminate) ? this.definitions.at(indeterminate - this.first) : undefined;
  }

  /** An indeterminate that nothing else has. */
  fresh(definition?: Polynomial): Indeterminate {
    const indeterminate = this.first + this.definitions.push(definition ?? zero);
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
    for (
      let name = alike, left = mostAlike;
      name !== undefined && left > 0;
      name = this.earlierAlike.get(name), left--
    ) {
      const definition = this.retired.has(name) ? undefined : this.definitionOf(name);
      if (!definition || !ring.areProportional(sum, definition)) continue;
      return ring.term(ring.monomials.of(name), ring.divide(coefficients[0], definition.coefficients[0]));
    }
    const name = this.fresh(sum);
    if (alike !== undefined) this.earlierAlike.set(name, alike);
    this.byHash.set(hash, name);
    return ring.variable(name);
  }

  /**
   * The same value as a linear form. Earlier names are used as far as they go, so every linear relation between what
   * is named is one between the results: shares that lay on a line still do.
   */
  private spanned(sum: Polynomial, grouping: Grouping): Polynomial {
    const { ring } = this;
    const { monomials } = ring;
    const byLast = grouping.namesAlone ? this.byLastTerm : this.byLastProduct;
    let named = zero;
    for (let rest = sum; ;) {
      let last = rest.monomials.length - 1;
      while (last >= 0 && !this.needsName(rest.monomials[last], grouping)) last--;
      if (last < 0) return ring.add(rest, named);
      const product = rest.monomials[last];
      const name = byLast.get(product);
      if (name === undefined || this.retired.has(name)) {
        const fresh = this.fresh(rest);
        byLast.set(product, fresh);
        return ring.add(ring.variable(fresh), named);
      }
      const definition = this.definitionOf(name)!;
      const leading = definition.coefficients[definition.monomials.lastIndexOf(product)];
      const factor = ring.divide(rest.coefficients[last], leading);
      named = ring.add(named, ring.term(monomials.of(name), factor));
      rest = ring.add(rest, ring.scale(definition, ring.field.negate(factor)));
    }
  }

  /** The same value, with the terms of each class and key as a short linear form. */
  grouped(sum: Polynomial, grouping: Grouping): Polynomial {
    const { ring } = this;
    const { monomials } = ring;
    if (!sum.monomials.some((term) => this.needsName(term, grouping)))
      return sum.monomials.length <= grouping.longestSum ? sum : this.groupedLinear(sum, grouping);
    const groups: Group[] = [];
    for (let index = 0; index < sum.monomials.length; index++) {
      const monomial = sum.monomials[index];
      const key = this.isLinear(monomial) ? -1 : (grouping.keyOf?.(monomial) ?? -1);
      const inner = key < 0 ? monomial : monomials.without(monomial, key);
      const kind = inner === unit ? -1 : grouping.classOf(inner);
      let group: Group | undefined;
      for (const other of groups) if (other.kind === kind && other.key === key) group = other;
      if (!group) groups.push({ key, kind, monomials: [inner], coefficients: [sum.coefficients[index]] });
      group?.monomials.push(inner);
      group?.coefficients.push(sum.coefficients[index]);
    }
    ring.budget.spend(groups.length * sum.monomials.length);
    let isSame = true;
    const forms = groups.map(({ key, kind, monomials, coefficients }) => {
      const part = key < 0 ? { monomials, coefficients } : ring.collect(monomials, coefficients);
      let form = kind < 0 ? part : this.spanned(part, grouping);
      if (kind >= 0 && form.monomials.length > grouping.longestSum) form = this.forWhole(form);
      isSame &&= form === part;
      return key < 0 ? form : ring.multiply(form, ring.variable(key));
    });
    return isSame ? sum : ring.sum(forms);
  }

  /** Most assignments of a circuit come here, so it makes as few objects as it can. */
  private groupedLinear(sum: Polynomial, grouping: Grouping): Polynomial {
    const { ring, scratch } = this;
    const kinds = sum.monomials.map((monomial) => (monomial === unit ? -1 : grouping.classOf(monomial)));
    ring.budget.spend(2 * kinds.length);
    const named = -2;
    let names = zero;
    for (let first = 0; first < kinds.length; first++) {
      const kind = kinds[first];
      if (kind < 0 || kinds.indexOf(kind) < first) continue;
      let count = 0;
      for (let index = first; index < kinds.length; index++) if (kinds[index] === kind) count++;
      if (count === kinds.length) return this.forWhole(sum);
      if (count <= grouping.longestSum) continue;
      for (let index = first; index < kinds.length; index++) {
        if (kinds[index] !== kind) continue;
        scratch.add(sum.monomials[index], sum.coefficients[index]);
        kinds[index] = named;
      }
      names = ring.add(names, this.forWhole(scratch.take()));
    }
    if (names === zero) return sum;
    for (let index = 0; index < kinds.length; index++)
      if (kinds[index] !== named) scratch.add(sum.monomials[index], sum.coefficients[index]);
    return ring.add(scratch.take(), names);
  }

  private needsName(monomial: Monomial, { namesAlone }: Grouping): boolean {
    const { monomials } = this.ring;
    if (monomial === unit) return false;
    return !monomials.isLinear(monomial) || (namesAlone?.(monomials.top(monomial)) ?? false);
  }

  private isLinear(monomial: Monomial): boolean {
    return monomial === unit || this.ring.monomials.isLinear(monomial);
  }

  /**
   * Replaces the names that `opens` picks by their definitions, at most `most` of them. The latest goes first, so that
   * what cancels does so before it grows.
   */
  unfolded(
    sum: Polynomial,
    opens: (name: Indeterminate) => boolean = () => true,
    most = Infinity,
  ): Polynomial {
    const { ring } = this;
    const { monomials, field } = ring;
    const terms = new Map<Monomial, bigint>();
    const byLatestName = new Map<Indeterminate, Monomial[]>();
    const waiting = new Heap();
    const file = (monomial: Monomial): void => {
      for (let rest = monomial; monomials.top(rest) >= this.first; rest = monomials.rest(rest)) {
        const name = monomials.top(rest);
        if (!this.isName(name) || !opens(name)) continue;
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
      const definition = this.definitionOf(name)!;
      for (const monomial of new Set(filed)) {
        const others = ring.term(monomials.without(monomial, name), terms.get(monomial) ?? 0n);
        terms.delete(monomial);
        add(ring.multiply(others, ring.power(definition, monomials.exponentOf(monomial, name))));
      }
    }
    return opened === 0 ? sum : ring.collect([...terms.keys()], [...terms.values()]);
  }
}
