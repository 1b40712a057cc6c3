import type { Variables } from "../../../language/overture/variables.js";
import { type Indeterminate, type Monomial, unit } from "../../../algebra/monomials.js";
import type { Polynomial, PolynomialRing } from "../../../algebra/polynomial.js";
import { MonomialFlags } from "./monomial-flags.js";
import { PolynomialList } from "./polynomial-list.js";

function hashOf({ monomials, coefficients }: Polynomial): number {
  let hash = 0;
  for (let term = 0; term < monomials.length; term++) {
    const coefficient = coefficients[term] === 1n ? 1 : Number(BigInt.asIntN(32, coefficients[term]));
    hash = Math.imul(hash ^ (hash >>> 15) ^ monomials[term], 0x9e3779b1) + coefficient;
  }
  return (hash ^ (hash >>> 16)) & 0x3fffffff;
}

/** Opaque names for polynomials: the indeterminates from `variables.count` up, each after those inside it. */
export class Names {
  readonly first: Indeterminate;
  private readonly definitions = new PolynomialList();
  /** The names whose polynomials were too large to make. Their entries list just what is inside. */
  private readonly undefinedNames = new Set<Indeterminate>();
  /** By indeterminate, inputs too. */
  private readonly isRandom: boolean[];
  private readonly randomness: MonomialFlags;
  private readonly latestWithHash = new Map<number, number>();
  private readonly previousWithHash: number[] = [];

  constructor(
    private readonly ring: PolynomialRing,
    variables: Variables,
  ) {
    this.first = variables.count;
    this.isRandom = variables.kinds.map((kind) => kind !== "secret");
    this.randomness = new MonomialFlags(ring.monomials, (indeterminate) =>
      Number(this.isRandom[indeterminate]),
    );
  }

  definitionOf(name: Indeterminate): Polynomial | undefined {
    return this.undefinedNames.has(name) ? undefined : this.definitions.at(name - this.first);
  }

  /** Visits the monomials directly inside it. */
  forEachTerm(name: Indeterminate, visit: (monomial: Monomial) => void): void {
    const { starts, monomials } = this.definitions;
    for (let term = starts[name - this.first]; term < starts[name - this.first + 1]; term++)
      visit(monomials[term]);
  }

  /** Whether it has any input but a secret, even inside a name. */
  hasRandomValue(monomial: Monomial): boolean {
    return this.randomness.of(monomial) !== 0;
  }

  /** A constant times one indeterminate, equal to `part`. Parts equal up to a constant factor share a name. */
  abbreviate(part: Polynomial): Polynomial {
    const { ring } = this;
    const size = part.monomials.length;
    if (size === 0 || (size === 1 && ring.monomials.isLinear(part.monomials[0]))) return part;
    const monic = ring.monic(part);
    const hash = hashOf(monic);
    const latest = this.latestWithHash.get(hash) ?? -1;
    let index = latest;
    while (index >= 0 && !this.definitions.equals(index, monic)) index = this.previousWithHash[index];
    if (index < 0) this.latestWithHash.set(hash, (index = this.mint(monic, latest)));
    return ring.term(ring.monomials.of(this.first + index), part.coefficients[size - 1]);
  }

  /** Some function of the operands. */
  unknownFunctionOf(operands: readonly Polynomial[]): Polynomial {
    const monomials = operands.flatMap((operand) => operand.monomials);
    const name = this.first + this.mint({ monomials, coefficients: monomials.map(() => 1n) }, -1);
    this.undefinedNames.add(name);
    return this.ring.variable(name);
  }

  /** All that is in a polynomial, at any depth, in ascending order. What is `known` is passed over whole. */
  within(polynomial: Polynomial, known?: (indeterminate: Indeterminate) => boolean): Indeterminate[] {
    const found = new Set<Indeterminate>();
    const { monomials } = this.ring;
    function visit(monomial: Monomial): void {
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
        if (!known?.(monomials.top(rest))) found.add(monomials.top(rest));
    }
    polynomial.monomials.forEach(visit);
    for (const indeterminate of found)
      if (indeterminate >= this.first) this.forEachTerm(indeterminate, visit);
    return [...found].sort((a, b) => a - b);
  }

  private mint(definition: Polynomial, previous: number): number {
    this.isRandom.push(definition.monomials.some((monomial) => this.hasRandomValue(monomial)));
    this.previousWithHash.push(previous);
    return this.definitions.push(definition);
  }
}
