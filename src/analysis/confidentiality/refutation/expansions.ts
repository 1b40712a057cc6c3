import type { Protocol } from "../../../language/overture/protocol.js";
import { Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { Budget } from "../../../algebra/budget.js";
import { Expansion } from "../../../algebra/expansion.js";
import { Elimination } from "../../../algebra/linear.js";
import { type Indeterminate, type Monomial, unit } from "../../../algebra/monomials.js";
import { Names } from "../../../algebra/names.js";
import { type Polynomial, PolynomialRing, one, partOf } from "../../../algebra/polynomial.js";
import type { Control } from "../../../system/control.js";
import { FoldingTerms } from "../../enumeration/folding.js";
import { Unfolding } from "../../enumeration/unfolding.js";
import { idealInputsOf } from "../../preprocessing/ideal-inputs.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import type { Form, Product } from "../form-table.js";
import { formsOf } from "../forms.js";

/** A variable's plain part, or its random part, gets a name if it has more terms than this. */
export interface Longest {
  readonly plain: number;
  readonly random: number;
}

const stepsForEachRead = 64;

export interface Extent {
  /** With it, names and changes of variables keep the polynomials small. */
  readonly longest?: Longest;
  /** The commands before this one are expanded. */
  readonly end: number;
  readonly steps: number;
  readonly stepsForOne: number;
}

/**
 * Variables as polynomials in the undefined inputs, for every coalition. What has only secrets in it is `plain`. Past the
 * variables, the indeterminates are: uniform values that took the place of a pad; inverses; and names.
 */
export class Expansions {
  readonly ring: PolynomialRing;
  /** Whether it reached its end within its steps. */
  readonly isComplete: boolean;
  private readonly values: (Polynomial | undefined)[];
  private readonly names: Names;
  private readonly firstInverse: Indeterminate;
  private readonly firstName: Indeterminate;
  private readonly inverted: Polynomial[] = [];
  private readonly plainSymbols = new Set<Indeterminate>();
  /** Each pad that was replaced, in terms of the value that took its place. */
  private readonly replaced: Elimination;
  private readonly factors = new Map<Variable, Polynomial>();
  private copying?: Unfolding;

  /** `control` is whoever uses it now: it outlives the call that made it. */
  constructor(
    readonly protocol: Protocol,
    readonly extent: Extent,
    public control: Control,
  ) {
    const current = { checkpoint: () => this.control.checkpoint(), progress: () => {} };
    const ring = (this.ring = new PolynomialRing(protocol.field, new Budget(Infinity, current)));
    this.firstInverse = 2 * protocol.variables.count;
    this.firstName = this.firstInverse + protocol.terms.count;
    this.names = new Names(ring, this.firstName);
    this.replaced = new Elimination(ring);
    const { order, computed } = formsOf(protocol, control);
    this.values = new Array<Polynomial | undefined>(protocol.variables.count).fill(undefined);
    const expandAll = (): true => {
      for (const variable of order) {
        if (protocol.assignedAt[variable] >= extent.end) break;
        ring.budget.spend(8);
        const form = computed.of(variable);
        const [before, steps] = [
          ring.budget.remaining,
          extent.stepsForOne + stepsForEachRead * form.reads.length,
        ];
        this.values[variable] = ring.budget.attempt(() => this.expand(form), steps);
        // What follows a value that is too large is no smaller.
        if (before - ring.budget.remaining >= Math.min(before, steps)) ring.budget.giveUp();
      }
      return true;
    };
    this.isComplete = ring.budget.attempt(expandAll, extent.steps) ?? false;
  }

  /** Absent if it was not reached, or has the inverse of a random value. */
  of(variable: Variable): Polynomial | undefined {
    const isInput = !formsOf(this.protocol, this.control).computed.has(variable);
    return isInput ? this.ring.variable(variable) : this.values[variable];
  }

  /** What a name or a replaced pad stands for, or what an inverse is the inverse of. */
  definitionOf(symbol: Indeterminate): Polynomial | undefined {
    if (symbol >= this.firstName) return this.names.definitionOf(symbol);
    return this.isInverse(symbol)
      ? this.inverted[symbol - this.firstInverse]
      : this.replaced.solutionFor(symbol);
  }

  isInverse(symbol: Indeterminate): boolean {
    return symbol >= this.firstInverse && symbol < this.firstName;
  }

  get hasPlainNames(): boolean {
    return this.plainSymbols.size > 0;
  }

  /** Whether it is a name or an inverse, with only secrets in it. */
  isPlainName(symbol: Indeterminate): boolean {
    return this.plainSymbols.has(symbol);
  }

  private readonly isPlain = (monomial: Monomial): boolean => {
    const { monomials } = this.ring;
    const { kinds } = this.protocol.variables;
    let rest = monomial;
    while (kinds[monomials.top(rest)] === "secret" || this.plainSymbols.has(monomials.top(rest)))
      rest = monomials.rest(rest);
    return rest === unit;
  };

  private operand(variable: Variable): Polynomial {
    return this.replaced.reduce(this.of(variable) ?? this.ring.budget.giveUp());
  }

  private expand({ term, reads, shape: { products } }: Form): Polynomial {
    const whole = products ? this.sumOf(products, reads) : this.expandAsWritten(term);
    const { longest } = this.extent;
    return longest ? this.abbreviate(whole, longest.plain, longest.random) : whole;
  }

  private sumOf(products: readonly Product[], reads: readonly Variable[]): Polynomial {
    const { ring } = this;
    const summands = products.map(({ coefficient, powers }) => {
      const isLinear = powers.length === 1 && powers[0].exponent === 1;
      let product = one;
      for (const { read, exponent } of powers) {
        const operand =
          isLinear || !this.extent.longest ? this.operand(reads[read]) : this.factor(reads[read]);
        product = ring.multiply(product, ring.power(operand, exponent));
      }
      return ring.scale(product, coefficient);
    });
    return this.replaced.reduce(ring.sum(summands));
  }

  private expandAsWritten(root: Term): Polynomial {
    const { ring, protocol, inverted } = this;
    this.copying ??= new Unfolding(
      protocol.terms,
      new FoldingTerms(protocol.field),
      () => undefined,
      this.control,
    );
    const terms = this.copying.target;
    const copy = this.copying.of(root);
    const expansion = new Expansion(ring, terms, (variable) =>
      variable < protocol.variables.count ? this.operand(variable) : undefined,
    );
    const done = new Map<Term, Term>();
    const expand = (term: Term): Polynomial => expansion.of(terms.substitute(term, () => undefined, done));
    for (const term of terms.reachable([copy]).filter((inside) => terms.op(inside) === Op.Inverse)) {
      const operand = expand(terms.left(term));
      if (!operand.monomials.every(this.isPlain) || !this.isInverse(this.firstInverse + inverted.length))
        ring.budget.giveUp();
      const symbol = this.firstInverse + inverted.push(operand) - 1;
      this.plainSymbols.add(symbol);
      done.set(term, terms.variable(symbol));
    }
    return expand(copy);
  }

  /** A variable as it goes into a product. If it is c·u + g, with u a pad and g no longer linear, it takes u's place. */
  private factor(variable: Variable): Polynomial {
    const { ring, replaced, protocol } = this;
    if (this.factors.has(variable)) return replaced.reduce(this.factors.get(variable)!);
    let value = this.operand(variable);
    const isTangled = value.monomials.some(
      (monomial) => !ring.monomials.isLinear(monomial) && !this.isPlain(monomial),
    );
    const pad = isTangled ? this.padIn(value) : undefined;
    if (pad !== undefined) {
      const successor = ring.variable(protocol.variables.count + variable);
      replaced.solve(ring.subtract(value, successor), pad);
      this.values[variable] = value = successor;
    }
    this.factors.set(variable, this.abbreviate(value, 1, Infinity));
    return this.factors.get(variable)!;
  }

  /** The latest. There is none beside a name with random values, which may hold the pad again. */
  private padIn(value: Polynomial): Indeterminate | undefined {
    const { ring, protocol } = this;
    const { count, kinds } = protocol.variables;
    const isOpaque = (symbol: Indeterminate): boolean =>
      symbol >= this.firstName && !this.isPlainName(symbol);
    if ([...ring.indeterminatesOf(value)].some(isOpaque)) return undefined;
    const isPad = (symbol: Indeterminate): boolean =>
      symbol < count
        ? preprocessingOf(protocol).isUniform(symbol) &&
          kinds[symbol] !== "output" &&
          !idealInputsOf(protocol).has(symbol)
        : symbol < this.firstInverse;
    const age = (symbol: Indeterminate): number => symbol % count;
    return ring
      .solvableIn(value)
      .filter(isPad)
      .sort((a, b) => age(a) - age(b))
      .at(-1);
  }

  /** Names its plain part and its random part, each if it has more terms than allowed. */
  private abbreviate(whole: Polynomial, mostPlain: number, mostRandom: number): Polynomial {
    const { ring, names } = this;
    if (whole.monomials.length <= Math.min(mostPlain, mostRandom)) return whole;
    let plain = partOf(whole, (monomial) => monomial !== unit && this.isPlain(monomial));
    let random = partOf(whole, (monomial) => !this.isPlain(monomial));
    if (plain.monomials.length > mostPlain) {
      plain = names.forWhole(plain);
      this.plainSymbols.add(ring.monomials.top(plain.monomials[0]));
    }
    if (random.monomials.length > mostRandom) random = names.forWhole(random);
    return ring.sum([plain, random, partOf(whole, (monomial) => monomial === unit)]);
  }
}
