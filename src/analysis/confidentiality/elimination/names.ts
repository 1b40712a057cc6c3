import type { Variables } from "../../../language/variables.js";
import { type Indeterminate, type Monomial, unit } from "../../../solver/algebra/monomials.js";
import { type Polynomial, type PolynomialRing, keyOf } from "../../../solver/polynomial.js";

/** Opaque names for polynomials: the indeterminates from `variables.count` up, each after those inside it. */
export class Names {
  readonly first: Indeterminate;
  private readonly definitions: (Polynomial | undefined)[] = [];
  private readonly contents: (readonly Indeterminate[])[] = [];
  private readonly random: boolean[] = [];
  private readonly byDefinition = new Map<string, Monomial>();

  constructor(
    private readonly ring: PolynomialRing,
    private readonly variables: Variables,
  ) {
    this.first = variables.count;
  }

  /** Absent for a name whose polynomial was too large to make. */
  definitionOf(name: Indeterminate): Polynomial | undefined {
    return this.definitions[name - this.first];
  }

  /** The indeterminates directly inside it. */
  contentsOf(name: Indeterminate): readonly Indeterminate[] {
    return this.contents[name - this.first];
  }

  /** Whether it has any input but a secret, even inside a name. */
  hasRandomValue(monomial: Monomial): boolean {
    const { monomials } = this.ring;
    for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
      if (this.isRandom(monomials.top(rest))) return true;
    return false;
  }

  /** A constant times one indeterminate, equal to `part`. Parts equal up to a constant factor share a name. */
  abbreviate(part: Polynomial): Polynomial {
    const { ring } = this;
    const size = part.monomials.length;
    if (size === 0 || (size === 1 && ring.monomials.isLinear(part.monomials[0]))) return part;
    const monic = ring.monic(part);
    const key = keyOf(monic);
    let name = this.byDefinition.get(key);
    if (name === undefined)
      this.byDefinition.set(key, (name = this.mint(monic, ring.indeterminatesOf(monic))));
    return ring.term(name, part.coefficients[size - 1]);
  }

  /** Some function of the operands. */
  unknownFunctionOf(operands: readonly Polynomial[]): Polynomial {
    const contents = new Set(operands.flatMap((operand) => [...this.ring.indeterminatesOf(operand)]));
    return this.ring.term(this.mint(undefined, contents), 1n);
  }

  /** All that is in these polynomials, at any depth, in ascending order. What is `known` is passed over whole. */
  within(polynomials: readonly Polynomial[], known?: (name: Indeterminate) => boolean): Indeterminate[] {
    const found = new Set(polynomials.flatMap((polynomial) => [...this.ring.indeterminatesOf(polynomial)]));
    for (const indeterminate of found) {
      if (indeterminate < this.first || known?.(indeterminate)) continue;
      for (const inner of this.contentsOf(indeterminate)) found.add(inner);
    }
    return [...found].filter((indeterminate) => !known?.(indeterminate)).sort((a, b) => a - b);
  }

  private isRandom(indeterminate: Indeterminate): boolean {
    return indeterminate < this.first
      ? this.variables.kinds[indeterminate] !== "secret"
      : this.random[indeterminate - this.first];
  }

  private mint(definition: Polynomial | undefined, inside: Set<Indeterminate>): Monomial {
    const contents = [...inside];
    this.contents.push(contents);
    this.random.push(contents.some((indeterminate) => this.isRandom(indeterminate)));
    return this.ring.monomials.of(this.first + this.definitions.push(definition) - 1);
  }
}
