import { type Monomial, unit } from "../../../algebra/monomials.js";
import type { Grouping } from "../../../algebra/names.js";
import { type Polynomial, type PolynomialRing, isZero, partOf } from "../../../algebra/polynomial.js";
import { type Atom, Atoms, Has } from "./atoms.js";
import { Functions } from "./functions.js";

/** How eagerly a walk gives names. It changes what can be proved, and how fast, but never what is true. */
export interface Naming {
  /** A longer sum of one class gets a name. */
  readonly longestSum: number;
  /** So many hidden symbols stay outside names, where they can serve as pads. */
  readonly mostPads: number;
  /** Factors that would give more terms are named first. */
  readonly largestProduct: number;
  readonly keepsKeys: boolean;
  /** Whether factors get names, in the place of products. It is faster, and only for walks that replace nothing. */
  readonly namesFactors?: boolean;
}

const longestSumKept = 200;

enum Class {
  Known,
  Secret,
  Hidden,
}

/** Polynomials over atoms, where a symbol can be replaced everywhere at once: each is brought up to date when read. */
export class Algebra {
  readonly atoms: Atoms;
  readonly functions: Functions;
  /** MAC keys. Kept outside names, key·(x·y) and x·(key·y) come out the same. */
  readonly keys = new Set<Atom>();
  private readonly replacements = new Map<Atom, { value: Polynomial; version: number }>();
  /** Counts changes, so that a replacement is looked at once between two of them. */
  private version = 0;
  private readonly groupings?: Record<"keepingPads" | "all" | "factors" | "products", Grouping>;

  /** Without `naming`, everything is multiplied out. */
  constructor(
    readonly ring: PolynomialRing,
    variableCount: number,
    private readonly naming: Naming | undefined,
  ) {
    this.atoms = new Atoms(ring, variableCount);
    this.functions = new Functions(this.atoms);
    if (!naming) return;
    const classOf = (monomial: Monomial): Class => {
      const flags = this.atoms.inMonomial(monomial);
      return flags & Has.Hidden ? Class.Hidden : flags & Has.Secret ? Class.Secret : Class.Known;
    };
    const keyOf = naming.keepsKeys ? (monomial: Monomial): Atom => this.keyOf(monomial) : undefined;
    const all = { classOf, keyOf, longestSum: naming.longestSum };
    const keepingPads = {
      ...all,
      classOf: (term: Monomial) => (this.isLoneHidden(term) ? -1 : classOf(term)),
    };
    this.groupings = {
      all,
      factors: {
        keyOf,
        classOf: (monomial) => (this.isOuter(monomial) ? -1 : classOf(monomial)),
        longestSum: Infinity,
        namesAlone: () => true,
      },
      keepingPads,
      products: { ...keepingPads, longestSum: Infinity },
    };
  }

  /** Whether the monomial is one hidden symbol. */
  isLoneHidden(monomial: Monomial): boolean {
    const { monomials } = this.ring;
    const atom = monomials.top(monomial);
    return monomials.isLinear(monomial) && this.atoms.flags[atom] === Has.Hidden && this.atoms.isSymbol(atom);
  }

  /** The same value, short enough to build on. It must be up to date. */
  named(polynomial: Polynomial): Polynomial {
    const { groupings, naming } = this;
    if (!groupings) return polynomial;
    const { mostPads, namesFactors, longestSum } = naming!;
    if (namesFactors)
      return polynomial.monomials.length > longestSum ? this.namedFactor(polynomial) : polynomial;
    const keepsPads =
      polynomial.monomials.length <= mostPads ||
      (mostPads > 0 &&
        polynomial.monomials.filter((monomial) => this.isLoneHidden(monomial)).length <= mostPads);
    return this.atoms.names.grouped(polynomial, keepsPads ? groupings.keepingPads : groupings.all);
  }

  /** Like `named`, but a sum keeps its terms unless it is very long: they may yet have to cancel with others. */
  lightlyNamed(polynomial: Polynomial): Polynomial {
    if (!this.groupings || polynomial.monomials.length > longestSumKept) return this.named(polynomial);
    return this.atoms.names.grouped(polynomial, this.groupings.products);
  }

  multiply(left: Polynomial, right: Polynomial): Polynomial {
    if (this.naming?.namesFactors) return this.productOfNames(left, right);
    if (!this.isLarge(left, right)) return this.functions.multiply(left, right);
    // Where hardly any product is multiplied out, sorting a factor's terms first would gain nothing.
    const prepared = (factor: Polynomial): Polynomial =>
      this.naming!.largestProduct <= 2 ? this.current(factor) : this.named(this.current(factor));
    const [first, second] = [prepared(left), prepared(right)];
    if (!this.isLarge(first, second)) return this.functions.multiply(first, second);
    return this.functions.multiply(this.atoms.names.forWhole(first), this.atoms.names.forWhole(second));
  }

  /** Constants and keys multiply the other factor as it is, or (x + 1)·y would not be x·y + y. */
  private productOfNames(left: Polynomial, right: Polynomial): Polynomial {
    const { ring, functions } = this;
    const [[leftOuter, leftInner], [rightOuter, rightInner]] = [left, right].map((factor) => [
      partOf(factor, (monomial) => this.isOuter(monomial)),
      partOf(factor, (monomial) => !this.isOuter(monomial)),
    ]);
    const outer = ring.add(functions.multiply(leftOuter, right), functions.multiply(leftInner, rightOuter));
    if (isZero(leftInner) || isZero(rightInner)) return outer;
    return ring.add(outer, ring.multiply(this.namedFactor(leftInner), this.namedFactor(rightInner)));
  }

  private namedFactor(factor: Polynomial): Polynomial {
    return this.atoms.names.grouped(factor, this.groupings!.factors);
  }

  /** Whether it is 1, or a key. */
  private isOuter(monomial: Monomial): boolean {
    const { monomials } = this.ring;
    return monomial === unit || (monomials.isLinear(monomial) && this.keys.has(monomials.top(monomial)));
  }

  private isLarge(left: Polynomial, right: Polynomial): boolean {
    return left.monomials.length * right.monomials.length > (this.naming?.largestProduct ?? Infinity);
  }

  /** With names opened, the latest first. It must be up to date. */
  unfolded(polynomial: Polynomial, opens?: (name: Atom) => boolean, most?: number): Polynomial {
    return this.functions.simplified(this.atoms.names.unfolded(polynomial, opens, most));
  }

  /** `atom := value` everywhere. The value must be up to date, and must not hold the atom. */
  replace(atom: Atom, value: Polynomial): void {
    const { atoms } = this;
    if (this.keys.has(atom) && value.monomials.every((monomial) => this.ring.monomials.isLinear(monomial)))
      for (const part of this.ring.indeterminatesOf(value)) this.keys.add(part);
    if (atoms.isHeld(atom)) atoms.outdateHolders(atom);
    if (!atoms.isSymbol(atom)) atoms.names.retire(atom);
    atoms.isOutdated[atom] = true;
    this.replacements.set(atom, { value, version: ++this.version });
  }

  /** Gives other flags to a symbol, and to those that are linked with it. */
  reclassify(symbol: Atom, flags: number, drawTime?: number): void {
    const { atoms } = this;
    for (const member of atoms.linked.get(symbol) ?? [symbol]) {
      atoms.outdateHolders(member);
      atoms.flags[member] = flags;
      if (drawTime !== undefined) atoms.drawTimes.set(member, drawTime);
    }
    this.version++;
  }

  /** Gives other flags to each hidden symbol in a polynomial, which must be up to date. */
  reclassifyHidden(polynomial: Polynomial, flags: number): void {
    for (const symbol of this.atoms.symbolsIn(polynomial, Has.Hidden)) this.reclassify(symbol, flags);
  }

  /** The same value, with every replacement made. It is the same object if there was none to make. */
  current(polynomial: Polynomial): Polynomial {
    const waiting: Atom[] = [];
    if (!this.findOutdated(polynomial, waiting)) return polynomial;
    while (waiting.length > 0) {
      const atom = waiting[waiting.length - 1];
      const replacement = this.replacements.get(atom);
      if (replacement?.version === this.version) {
        waiting.pop();
        continue;
      }
      const source = replacement?.value ?? this.atoms.contentsOf(atom)!;
      const height = waiting.length;
      const isOutdated = this.findOutdated(source, waiting);
      if (waiting.length > height) continue;
      let value = isOutdated ? this.substituted(source) : source;
      const application = replacement ? undefined : this.atoms.applications.get(atom);
      if (application) value = this.functions.applied(application.kind, value);
      else if (!replacement) value = this.named(value);
      else if (isOutdated) value = this.lightlyNamed(value);
      this.replacements.set(atom, { value, version: this.version });
    }
    return this.substituted(polynomial);
  }

  /** Whether it has an outdated atom. Those whose replacements may be outdated too are added to `waiting`. */
  private findOutdated(polynomial: Polynomial, waiting: Atom[]): boolean {
    const { monomials } = this.ring;
    const { isOutdated } = this.atoms;
    let isFound = false;
    for (const monomial of polynomial.monomials) {
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
        const atom = monomials.top(rest);
        if (!isOutdated[atom]) continue;
        isFound = true;
        if (this.replacements.get(atom)?.version !== this.version) waiting.push(atom);
      }
    }
    return isFound;
  }

  private substituted(polynomial: Polynomial): Polynomial {
    const { isOutdated } = this.atoms;
    return this.functions.simplified(
      this.ring.substitute(polynomial, (atom) =>
        isOutdated[atom] ? this.replacements.get(atom)!.value : undefined,
      ),
    );
  }

  private keyOf(monomial: Monomial): Atom {
    const { monomials } = this.ring;
    let key = -1;
    if (this.keys.size === 0) return key;
    for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
      if (monomials.exponent(rest) === 1 && this.keys.has(monomials.top(rest))) key = monomials.top(rest);
    return key;
  }
}
