// Rule 1, first case: a hidden value masks what is received. Each rule is a change of variables that keeps the
// symbols independent and uniform, so no distribution changes.
import { type Polynomial, isZero, one } from "../../../algebra/polynomial.js";
import type { Algebra } from "../values/algebra.js";
import type { Variable } from "../../../language/overture/variables.js";
import { type Atom, Has, type Range, start } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";

export interface Masking {
  /** What was received, in the new symbols. */
  readonly value: Polynomial;
  /** The hidden symbol that is used up. */
  readonly pad: Atom;
  /** Whether `value` is just the new symbol. */
  readonly isWhole: boolean;
}

/** Makes the new symbol. Without an `origin` it is the received value itself. */
export type Draw = (range?: Range, origin?: Polynomial) => Atom;

/** Draws symbols for a variable. The one that stands for its whole value has its number. */
export function drawing({ algebra }: Setting, variable: Variable, flags: number, time = start): Draw {
  const { atoms } = algebra;
  return (range, origin) => {
    const isTaken = atoms.flags[variable] !== Has.Nothing;
    const symbol = origin || isTaken ? atoms.symbol(0, origin ?? algebra.ring.variable(variable)) : variable;
    atoms.flags[symbol] = flags;
    atoms.drawTimes.set(symbol, time);
    if (range) atoms.ranges.set(symbol, range);
    else atoms.ranges.delete(symbol);
    return symbol;
  };
}

/** f = k·u + g, with u in neither k nor g. */
interface Split {
  readonly u: Atom;
  readonly k: Polynomial;
  readonly g: Polynomial;
}

/** Names opened in search of a pad, in turn, with the steps for each turn; and the most hidden values whose coefficients are examined. */
const effort = { names: [1, 3, 12, 48], steps: 10_000, candidates: 64 };

export class Pads {
  /** Each pad with its replacement, for the interpreter to confirm. */
  readonly replaced: [Atom, Polynomial][] = [];

  constructor(
    private readonly algebra: Algebra,
    private readonly isExposed: (symbol: Atom) => boolean = () => false,
  ) {}

  /** `f` must be up to date. It may not be so afterwards, even if there is no pad. */
  mask(f: Polynomial, draw: Draw): Masking | undefined {
    const { atoms, ring } = this.algebra;
    const hasHidden = (atom: Atom): boolean => (atoms.flags[atom] & Has.Hidden) !== 0;
    let opened = f;
    for (let round = 0; atoms.has(opened, Has.Hidden); round++) {
      const masking = this.additive(opened, draw) ?? this.inOtherWays(opened, draw);
      if (masking || round === effort.names.length) return masking;
      const before = this.algebra.current(opened);
      const unfold = (): Polynomial => this.algebra.unfolded(before, hasHidden, effort.names[round]);
      opened = ring.budget.attempt(unfold, effort.steps) ?? before;
      if (opened === before) break;
    }
    return undefined;
  }

  /**
   *   f = k·u + g     β = [k ≠ 0]     u uniform
   *   ─────────────────────────────────────────────────────────
   *   u := (v − g)/k + (1 − β)·u′     f = β·v + (1 − β)·g
   *
   * A case split: u is a pad where its coefficient is not 0, and stays hidden elsewhere. The next pad is sought
   * in (1 − β)·g, so its case excludes this one, and can use the same v.
   * For a u that is not 0, g stays outside: u := v/k + (1 − β)·u′, and f = g + β·v.
   */
  maskInCases(f: Polynomial, draw: Draw): Masking | undefined {
    const { ring, functions, atoms } = this.algebra;
    let value = f;
    let first: { pad: Atom; v: Atom } | undefined;
    for (const candidate of this.candidates(f)) {
      const split = this.split(value, candidate);
      const range = atoms.ranges.get(candidate);
      if (!split || range === "bits" || atoms.has(split.k, Has.Hidden)) continue;
      const { u, k, g } = split;
      const beta = functions.applied("non-zero", k);
      const otherwise = ring.subtract(one, beta);
      if (first && range) continue;
      const origin = range ? ring.add(ring.subtract(value, g), otherwise) : f;
      first ??= { pad: u, v: draw(range, origin) };
      const v = ring.variable(first.v);
      const kept = ring.variable(atoms.symbol(Has.Hidden, ring.variable(u), range));
      const solved = functions.multiply(functions.applied("inverse", k), range ? v : ring.subtract(v, g));
      this.replace(u, ring.add(solved, functions.multiply(otherwise, kept)));
      value = ring.add(functions.multiply(beta, v), range ? g : functions.multiply(otherwise, g));
      if (range) break;
    }
    return first && { value, pad: first.pad, isWhole: isZero(ring.subtract(value, ring.variable(first.v))) };
  }

  /**
   *   f = c·u + g     u uniform     c a constant, not 0
   *   ─────────────────────────────────────────────────
   *   u := (v − g)/c     f = v
   */
  private additive(f: Polynomial, draw: Draw): Masking | undefined {
    const { ring, atoms } = this.algebra;
    const isPad = (atom: Atom): boolean => this.isFree(atom) && !atoms.ranges.has(atom);
    const u = this.byPreference(ring.solvableIn(f).filter(isPad)).find((atom) => !atoms.isInside(atom, f));
    if (u === undefined) return undefined;
    const v = ring.variable(draw());
    this.replace(u, ring.solveFor(ring.subtract(f, v), u));
    return { value: v, pad: u, isWhole: true };
  }

  private inOtherWays(f: Polynomial, draw: Draw): Masking | undefined {
    const { atoms } = this.algebra;
    // Without these, in a large field, only a constant is provably not 0.
    if (atoms.ranges.size === 0 && this.algebra.ring.field.order > 256n) return undefined;
    for (const u of this.candidates(f)) {
      const split = this.split(f, u);
      const range = atoms.ranges.get(u);
      const rule = range === "bits" ? this.underXor : range ? this.multiplicative : this.withCoefficient;
      const masking = split && rule.call(this, split, draw);
      if (masking) return masking;
    }
    return this.byInverse(f, draw);
  }

  /**
   *   f = k·u + g     u uniform     k never 0
   *   ───────────────────────────────────────
   *   u := (v − g)/k     f = v
   */
  private withCoefficient({ u, k, g }: Split, draw: Draw): Masking | undefined {
    const { ring, functions } = this.algebra;
    if (!functions.isNonZero(k)) return undefined;
    const v = ring.variable(draw());
    this.replace(u, functions.multiply(functions.applied("inverse", k), ring.subtract(v, g)));
    return { value: v, pad: u, isWhole: true };
  }

  /**
   *   f = k·u + g     u uniform but not 0     k never 0
   *   ─────────────────────────────────────────────────
   *   u := v/k     f = v + g     v is not 0
   */
  private multiplicative({ u, k, g }: Split, draw: Draw): Masking | undefined {
    const { ring, functions, atoms } = this.algebra;
    if (atoms.has(g, Has.Secret | Has.Hidden) || !functions.isNonZero(k)) return undefined;
    const origin = isZero(g) ? undefined : functions.multiply(k, ring.variable(u));
    const v = ring.variable(draw("non-zero", origin));
    this.replace(u, functions.multiply(functions.applied("inverse", k), v));
    return { value: ring.add(v, g), pad: u, isWhole: isZero(g) };
  }

  /**
   *   f = u ⊕ g     u a uniform bit     g a bit
   *   ─────────────────────────────────────────
   *   u := v ⊕ g     f = v     v is a bit
   */
  private underXor({ u, k, g }: Split, draw: Draw): Masking | undefined {
    const { ring, functions } = this.algebra;
    if (!isZero(ring.sum([k, g, g, ring.negate(one)])) || !functions.isBit(g)) return undefined;
    const v = ring.variable(draw("bits"));
    this.replace(u, ring.add(g, functions.multiply(k, v)));
    return { value: v, pad: u, isWhole: true };
  }

  /**
   *   f has 1/u     u uniform but not 0
   *   ─────────────────────────────────
   *   u := 1/u′, and the rules above
   */
  private byInverse(f: Polynomial, draw: Draw): Masking | undefined {
    const { ring, functions, atoms } = this.algebra;
    for (const atom of ring.indeterminatesOf(f)) {
      const u = functions.invertedBy(atom);
      if (u === undefined || !this.isFree(u) || atoms.ranges.get(u) !== "non-zero") continue;
      const flipped = atoms.symbol(Has.Hidden, ring.variable(atom), "non-zero");
      this.replace(u, functions.applied("inverse", ring.variable(flipped)));
      const split = this.split(this.algebra.current(f), flipped);
      const masking = split && this.multiplicative(split, draw);
      return masking && { ...masking, pad: u };
    }
    return undefined;
  }

  /** Hidden, not replaced or exposed, and tied to nothing. */
  isFree(atom: Atom): boolean {
    const { atoms } = this.algebra;
    return (
      atoms.flags[atom] === Has.Hidden &&
      !atoms.isOutdated[atom] &&
      atoms.isSymbol(atom) &&
      !atoms.linked.has(atom) &&
      !this.isExposed(atom)
    );
  }

  private candidates(f: Polynomial): Atom[] {
    const free = [...this.algebra.ring.indeterminatesOf(f)].filter((atom) => this.isFree(atom));
    return this.byPreference(free).slice(0, effort.candidates);
  }

  /** Keys last, and then those that a name holds: replacing them changes much. */
  private byPreference(symbols: Atom[]): Atom[] {
    const { keys, atoms } = this.algebra;
    const cost = (symbol: Atom): number => (keys.has(symbol) ? 2 : atoms.isHeld(symbol) ? 1 : 0);
    return symbols.sort((a, b) => cost(a) - cost(b) || b - a);
  }

  private split(f: Polynomial, u: Atom): Split | undefined {
    const parts = this.algebra.atoms.isInside(u, f) ? undefined : this.algebra.ring.split(f, u);
    return parts && !isZero(parts.factor) ? { u, k: parts.factor, g: parts.rest } : undefined;
  }

  private replace(pad: Atom, value: Polynomial): void {
    this.replaced.push([pad, value]);
    this.algebra.replace(pad, value);
  }
}
