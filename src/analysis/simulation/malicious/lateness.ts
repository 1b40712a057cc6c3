// Splits what an assertion compares over the uniform values that the adversary did not know when it chose its errors.
import { type Monomial, unit } from "../../../algebra/monomials.js";
import { type Polynomial, keyOf } from "../../../algebra/polynomial.js";
import type { Algebra } from "../values/algebra.js";
import { type Atom, Has, start } from "../values/atoms.js";
import { Chance } from "./chance.js";
import type { Exposure } from "./exposure.js";

/** Unless all the `coefficients` are 0, what was split is 0 with at most this `chance`. */
export interface Splitting {
  readonly coefficients: Polynomial[];
  readonly chance: Chance;
}

/** One value, as a polynomial in its late symbols. */
interface Level {
  readonly late: ReadonlySet<Atom>;
  readonly coefficients: ReadonlyMap<Monomial, Polynomial>;
  readonly chance: Chance;
}

export class Lateness {
  /** `steps` are for opening the names in one value. */
  constructor(
    private readonly algebra: Algebra,
    private readonly exposure: Exposure,
    private readonly steps: number,
  ) {}

  /**
   *   D = Σ qᵢ·Lᵢ     each Lᵢ a product of late symbols     some qᵢ ≠ 0
   *   ──────────────────────────────────────────────────────────────────
   *   D = 0 with chance at most d/p (Schwartz and Zippel)
   *
   * Each different qᵢ is split again, and the chances add up.
   */
  split(values: readonly Polynomial[]): Splitting {
    const coefficients: Polynomial[] = [];
    let chance = Chance.none;
    const waiting = values.toReversed();
    const seen = new Set<string>();
    for (let value = waiting.pop(); value; value = waiting.pop()) {
      const key = keyOf(this.algebra.ring.monic(value));
      if (seen.has(key)) continue;
      seen.add(key);
      const level = this.level(value, start);
      for (const part of level.coefficients.values())
        (level.late.size > 0 ? waiting : coefficients).push(part);
      if (level.late.size > 0) chance = chance.plus(level.chance);
    }
    return { coefficients, chance };
  }

  /**
   *   D₁ … Dₙ have the coefficient q ≠ 0, and no late symbol in common
   *   ────────────────────────────────────────────────────────────────
   *   all are 0 with at most the product of their chances
   *
   * Late means after every error in any of them, so the worst q bounds all. If only terms without late symbols are not
   * 0, some D is surely not 0.
   */
  splitTogether(values: readonly Polynomial[]): Splitting {
    const { ring, atoms } = this.algebra;
    const time = values.reduce(
      (latest, value) => Math.max(latest, atoms.latest(atoms.errorTimes, value)),
      start,
    );
    const levels = values.map((value) => this.level(value, time));
    const everyLate = new Set(levels.flatMap(({ late }) => [...late]));
    const parts = new Map<string, Polynomial>();
    const tests = new Map<string, { chance: Chance; used: Set<Atom> }>();
    for (const { late, coefficients, chance } of levels) {
      for (const [monomial, part] of coefficients) {
        if (atoms.symbolsIn(part, Has.Hidden | Has.Drawn).some((symbol) => everyLate.has(symbol)))
          return this.split(values);
        const key = keyOf(ring.monic(part));
        parts.set(key, part);
        if (monomial === unit) continue;
        if (!tests.has(key)) tests.set(key, { chance: Chance.certain, used: new Set() });
        const test = tests.get(key)!;
        if (!chance.isBelow(Chance.certain) || [...late].some((symbol) => test.used.has(symbol))) continue;
        for (const symbol of late) test.used.add(symbol);
        test.chance = test.chance.times(chance);
      }
    }
    const worst = [...tests.values()].reduce((most, { chance }) => most.atLeast(chance), Chance.none);
    const { coefficients, chance } = this.split([...parts.values()]);
    return { coefficients, chance: chance.plus(worst) };
  }

  /** Symbols are late if they come after all its errors, and after `earliest`. */
  private level(whole: Polynomial, earliest: number): Level {
    const { ring, atoms } = this.algebra;
    const timeOf = (value: Polynomial): number => Math.max(earliest, atoms.latest(atoms.errorTimes, value));
    let value = whole;
    // Errors may cancel as names open, and then more symbols are late.
    for (let before: Polynomial | undefined; before !== value;) {
      before = value;
      const time = timeOf(value);
      const holdsLate = (name: Atom): boolean =>
        (atoms.flags[name] & Has.Hidden) !== 0 || atoms.drawTimes.get(name) > time;
      value = ring.budget.attempt(() => this.algebra.unfolded(value, holdsLate), this.steps) ?? value;
    }
    const time = timeOf(value);
    const isLate = (atom: Atom): boolean =>
      this.knownSince(atom) > time && !atoms.linked.has(atom) && !atoms.isInside(atom, value);
    const late = new Set([...ring.indeterminatesOf(value)].filter(isLate));
    const coefficients = ring.coefficientsOver(value, (atom) => late.has(atom));
    const chance = [...coefficients.keys()].reduce(
      (most, key) => most.atLeast(this.chanceOfRoot(key)),
      Chance.none,
    );
    return { late, coefficients, chance };
  }

  /** For a uniform symbol. Any other atom is never late. */
  private knownSince(atom: Atom): number {
    const { atoms } = this.algebra;
    if (!atoms.isSymbol(atom)) return start;
    if (atoms.flags[atom] === Has.Hidden) return this.exposure.since(atom);
    return atoms.flags[atom] === Has.Drawn ? atoms.drawTimes.get(atom) : start;
  }

  /** Each symbol's exponent over the size of its range, added up. */
  private chanceOfRoot(monomial: Monomial): Chance {
    const { ring, atoms } = this.algebra;
    const { order } = ring.field;
    return ring.monomials.indeterminatesOf(monomial).reduce((sum, symbol) => {
      const range = atoms.ranges.get(symbol);
      const size = range === "bits" ? 2n : range ? order - 1n : order;
      return sum.plus(Chance.of(BigInt(ring.monomials.exponentOf(monomial, symbol)), size));
    }, Chance.none);
  }
}
