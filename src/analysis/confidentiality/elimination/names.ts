import type { Variables } from "../../../language/variables.js";
import { type Indeterminate, type Monomial, unit } from "../../../solver/algebra/monomials.js";
import type { Polynomial, PolynomialRing } from "../../../solver/polynomial.js";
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
  private readonly latestWithHash = new Map<number, number>();
  private readonly previousWithHash: number[] = [];

  constructor(
    private readonly ring: PolynomialRing,
    variables: Variables,
  ) {
    this.first = variables.count;
    this.isRandom = variables.kinds.map((kind) => kind !== "secret");
  }

  definitionOf(name: Indeterminate): Polynomial | undefined {
    return this.undefinedNames.has(name) ? undefined : this.definitions.at(name - this.first);
  }

  /** Visits the indeterminates directly inside it, as often as they occur. */
  forEachInside(name: Indeterminate, visit: (inner: Indeterminate) => void): void {
    const { monomials } = this.ring;
    const { starts, monomials: terms } = this.definitions;
    for (let term = starts[name - this.first]; term < starts[name - this.first + 1]; term++)
      for (let rest = terms[term]; rest !== unit; rest = monomials.rest(rest)) visit(monomials.top(rest));
  }

  /** Whether it has any input but a secret, even inside a name. */
  hasRandomValue(monomial: Monomial): boolean {
    const { monomials } = this.ring;
    for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
      if (this.isRandom[monomials.top(rest)]) return true;
    return false;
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
    const visit = (inner: Indeterminate): unknown => known?.(inner) || found.add(inner);
    this.ring.indeterminatesOf(polynomial).forEach(visit);
    for (const indeterminate of found)
      if (indeterminate >= this.first) this.forEachInside(indeterminate, visit);
    return [...found].sort((a, b) => a - b);
  }

  private mint(definition: Polynomial, previous: number): number {
    this.isRandom.push(definition.monomials.some((monomial) => this.hasRandomValue(monomial)));
    this.previousWithHash.push(previous);
    return this.definitions.push(definition);
  }
}
