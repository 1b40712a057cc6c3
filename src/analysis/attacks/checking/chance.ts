// How likely a polynomial is to be 0.
import { type Indeterminate, unit } from "../../../algebra/monomials.js";
import { type Polynomial, isConstant, isZero } from "../../../algebra/polynomial.js";
import { Op } from "../../../language/overture/terms.js";
import { Ratio } from "../ratio.js";
import type { Symbols } from "../symbols.js";
import type { Setting } from "./claims.js";

export interface Bounds {
  readonly least: Ratio;
  readonly most: Ratio;
}

/** That a polynomial is 0, or that it is not. */
export interface Condition {
  readonly gap: Polynomial;
  readonly isZero: boolean;
}

const negligible = new Ratio(1n, 64n);
const mostSettings = 128;

/** Over the values of symbols that are uniform, and independent of all others. The bounds hold whatever the others are. */
export class Chances {
  /** `isChosen` marks the symbols that somebody picks, before any random one is drawn. */
  constructor(
    private readonly symbols: Symbols,
    private readonly isChosen: (symbol: Indeterminate) => boolean = () => false,
  ) {}

  /** Among how many values it is uniform. Undefined if that is not known, or it depends on other symbols. */
  sizeOf(symbol: Indeterminate): bigint | undefined {
    const { symbols } = this;
    const { terms, field } = symbols.protocol;
    if (this.isChosen(symbol) || symbols.opaque.has(symbol)) return undefined;
    const group = symbols.preprocessing.groupOf(symbol);
    if (!group) return field.order;
    if (group.variables.length > 1) return undefined;
    const domain = symbols.domainOf(symbol);
    if (domain) return domain.length > 0 ? BigInt(domain.length) : undefined;
    const excluded = group.constraints.map((constraint) => {
      const equation = terms.left(constraint);
      if (terms.op(constraint) !== Op.Not || terms.op(equation) !== Op.Equal) return undefined;
      const sides = [terms.left(equation), terms.right(equation)];
      const isPlain = sides.includes(terms.variable(symbol));
      return isPlain ? sides.find((side) => terms.op(side) === Op.Constant) : undefined;
    });
    const size = field.order - BigInt(new Set(excluded).size);
    return excluded.includes(undefined) || size === 0n ? undefined : size;
  }

  isPad(symbol: Indeterminate): boolean {
    return this.sizeOf(symbol) === this.symbols.protocol.field.order;
  }

  /** That all the conditions hold. Where a few bits or other small symbols decide it, it goes through their values. */
  ofEvery(conditions: readonly Condition[]): Bounds {
    const { symbols } = this;
    const roughly = (values: Setting): Bounds =>
      ofAll(
        conditions.map(({ gap, isZero: wanted }) => {
          const bounds = this.ofZero(symbols.withValues(gap, values));
          return wanted ? bounds : { least: bounds.most.complement, most: bounds.least.complement };
        }),
      );
    const rough = roughly(new Map());
    if (negligible.exceeds(rough.most.minus(rough.least))) return rough;
    let settings: Setting[] = [new Map()];
    for (const symbol of new Set(conditions.flatMap(({ gap }) => [...symbols.symbolsIn(gap)]))) {
      const values = this.fewValuesOf(symbol);
      if (values && settings.length * values.length <= mostSettings)
        settings = settings.flatMap((setting) => values.map((value) => new Map(setting).set(symbol, value)));
    }
    const each = settings.map(roughly);
    return {
      least: Ratio.max([rough.least, Ratio.sum(each.map(({ least }) => least)).over(each.length)]),
      most: Ratio.min([rough.most, Ratio.sum(each.map(({ most }) => most)).over(each.length)]),
    };
  }

  ofZero(polynomial: Polynomial): Bounds {
    const { symbols } = this;
    if (isZero(polynomial)) return { least: Ratio.one, most: Ratio.one };
    const isRandom = (symbol: Indeterminate): boolean => this.sizeOf(symbol) !== undefined;
    const { result, divisors } = symbols.cleared(polynomial, (opaque) =>
      symbols.mentions(symbols.ring.variable(opaque), isRandom),
    );
    const slack = Ratio.sum(divisors.map((divisor) => this.ofZero(divisor).most));
    if (isZero(result)) return { least: Ratio.max([slack.complement]), most: Ratio.one };
    const most = Ratio.min([
      ...symbols.padsOf(result).flatMap((pad) => (isRandom(pad) ? new Ratio(1n, this.sizeOf(pad)) : [])),
      this.bound(result, isRandom),
      this.bound(result, (symbol) => isRandom(symbol) && !symbols.domainOf(symbol)),
    ]);
    return { least: Ratio.zero, most: Ratio.min([most.plus(slack)]) };
  }

  /** Solves one after another, until what is left of one is a constant that is not 0. */
  private areNeverAllZero(coefficients: readonly Polynomial[]): boolean {
    const { symbols } = this;
    for (let left = coefficients; ;) {
      if (left.some(isConstant)) return true;
      const solvable = left.find((coefficient) => symbols.padsOf(coefficient).some(this.isPlain));
      if (!solvable) return false;
      const unknown = symbols.padsOf(solvable).find(this.isPlain)!;
      const value = symbols.ring.solveFor(solvable, unknown);
      left = left
        .map((coefficient) =>
          symbols.substitute(coefficient, (symbol) => (symbol === unknown ? value : undefined)),
        )
        .filter((coefficient) => !isZero(coefficient));
    }
  }

  private readonly isPlain = (symbol: Indeterminate): boolean => !this.symbols.opaque.has(symbol);

  private fewValuesOf(symbol: Indeterminate): readonly bigint[] | undefined {
    const size = this.sizeOf(symbol);
    if (size === undefined || size > 16n) return undefined;
    const whole = this.isPad(symbol)
      ? Array.from({ length: Number(size) }, (_, value) => BigInt(value))
      : undefined;
    return this.symbols.domainOf(symbol) ?? whole;
  }

  /** Schwartz and Zippel's, or the finer one from the degree in each symbol, which says something in small fields too. */
  private bound(polynomial: Polynomial, isRandom: (symbol: Indeterminate) => boolean): Ratio {
    const { monomials } = this.symbols.ring;
    const parts = this.symbols.ring.coefficientsOver(polynomial, isRandom);
    if (!this.areNeverAllZero([...parts.values()])) return Ratio.one;
    const degrees = new Map<Indeterminate, number>();
    let total = 0;
    for (const monomial of parts.keys()) {
      let degree = 0;
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
        const [symbol, exponent] = [monomials.top(rest), monomials.exponent(rest)];
        degrees.set(symbol, Math.max(exponent, degrees.get(symbol) ?? 0));
        degree += exponent;
      }
      total = Math.max(total, degree);
    }
    const sizes = [...degrees.keys()].map((symbol) => this.sizeOf(symbol)!);
    const byTotal = Ratio.max(sizes.map((size) => new Ratio(total, size)));
    if (new Ratio(1n, 16n).exceeds(byTotal)) return byTotal;
    const nonZero = [...degrees.values()].reduce(
      (product, degree, index) => product.times(Ratio.max([new Ratio(degree, sizes[index]).complement])),
      Ratio.one,
    );
    return Ratio.min([byTotal, nonZero.complement]);
  }
}

/** That all of some events happen, however they depend on each other. */
function ofAll(events: readonly Bounds[]): Bounds {
  return {
    least: Ratio.max([Ratio.sum(events.map(({ least }) => least.complement)).complement]),
    most: Ratio.min(events.map(({ most }) => most)),
  };
}
