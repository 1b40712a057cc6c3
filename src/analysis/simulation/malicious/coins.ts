// Random outputs. An ideal's coin takes the place of a uniform value of the protocol, while nobody knows either.
import type { Monomial } from "../../../algebra/monomials.js";
import { type Polynomial, partOf, zero } from "../../../algebra/polynomial.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Pads } from "../rules/pads.js";
import { type Atom, Has } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";
import type { Ideal } from "./ideal.js";

/**
 * A wish from an earlier walk: before `symbol` becomes known, choose it so that the value `real` is the ideal's
 * `output`. Without those, choose it as its twin coin.
 */
export interface Binding {
  readonly symbol: Atom;
  readonly goal?: { readonly output: Variable; readonly real: Polynomial };
}

export class Coins {
  constructor(
    private readonly setting: Setting,
    private readonly ideal: Ideal,
    private readonly pads: Pads,
    private wishes: readonly Binding[],
  ) {}

  isWished(symbol: Atom): boolean {
    return this.wishes.some((wish) => wish.symbol === symbol);
  }

  /** Grants the wishes whose time has come. */
  grant(time: number): void {
    const { algebra, ring } = this.setting;
    const { atoms } = algebra;
    const exists = (atom: Atom): boolean => atom < atoms.count && !(atoms.flags[atom] & Has.Nothing);
    this.wishes = this.wishes.filter(({ symbol, goal }) => {
      if (!exists(symbol) || !this.pads.isFree(symbol)) return true;
      if (!goal) return !this.bindToTwin(symbol, this.ideal.twinOf(symbol));
      if (
        ![...ring.indeterminatesOf(goal.real)].every(exists) ||
        atoms.latest(atoms.errorTimes, goal.real) > time
      )
        return true;
      const ideal = this.ideal.output(goal.output);
      return !this.bind(symbol, algebra.current(ring.subtract(goal.real, ideal)), time);
    });
  }

  /** Makes a difference between an output and the ideal's 0, or smaller, by values that are still hidden. */
  bindNow(difference: Polynomial, time: number): boolean {
    const { ring } = this.setting;
    const hidden = ring.solvableIn(difference).filter((atom) => this.pads.isFree(atom));
    if (hidden.some((symbol) => this.bind(symbol, difference, time))) return true;
    return this.pair(difference, difference, time);
  }

  /**
   * Puts the fresh coins of `ideal` in the place of hidden values of `real`: by default each for its twin, and under a
   * declared ideal in order. False if there was no such pair.
   */
  pair(real: Polynomial, ideal: Polynomial, time: number): boolean {
    const { atoms } = this.setting.algebra;
    const hidden = atoms.symbolsIn(real, Has.Hidden).filter((symbol) => this.pads.isFree(symbol));
    const coins = atoms.symbolsIn(ideal, Has.Coin);
    const bound = coins.filter((coin, place) => {
      const symbol = this.setting.protocol.ideal ? hidden[place] : this.ideal.twins.get(coin);
      return (
        symbol !== undefined &&
        hidden.includes(symbol) &&
        this.bindToTwin(symbol, coin, this.errorsBeside(symbol, real, time))
      );
    });
    return bound.length > 0;
  }

  /** A message may have followed from the answers, had their coins taken the place of their twins in time. */
  wishesForAnswers(coins: readonly Atom[]): Binding[] {
    const { twins } = this.ideal;
    return coins.filter((coin) => twins.has(coin)).map((coin) => ({ symbol: twins.get(coin)! }));
  }

  /** What might have made the difference 0, had it been done in time. */
  wishesFor(output: Variable, real: Polynomial, difference: Polynomial): Binding[] {
    const { ring, algebra } = this.setting;
    const { atoms } = algebra;
    const latest = Math.max(
      atoms.latest(atoms.errorTimes, difference),
      atoms.latest(atoms.drawTimes, difference),
    );
    const symbol = ring
      .solvableIn(difference)
      .find(
        (atom) =>
          atoms.flags[atom] === Has.Drawn && atoms.isSymbol(atom) && atoms.drawTimes.get(atom) === latest,
      );
    if (symbol !== undefined && this.freshCoinIn(difference) !== undefined)
      return [{ symbol, goal: { output, real } }];
    return this.wishesForAnswers(atoms.symbolsIn(difference, Has.Coin));
  }

  /**
   *   real − ideal = c·u + g − w     u hidden     w uniform by a fresh coin     all in g is settled
   *   ──────────────────────────────────────────────────────────────────────────────────────────────
   *   u := (w − g)/c     w is a secret
   */
  private bind(u: Atom, difference: Polynomial, time: number): boolean {
    const { ring, algebra } = this.setting;
    const { atoms } = algebra;
    const coin = this.freshCoinIn(difference);
    const isSolvable = ring.solvableIn(difference).includes(u) && !atoms.isInside(u, difference);
    if (coin === undefined || !isSolvable || atoms.ranges.has(u)) return false;
    if (atoms.latest(atoms.errorTimes, difference) > time) return false;
    const withCoins = partOf(difference, (monomial) => (atoms.inMonomial(monomial) & Has.Coin) !== 0);
    const rest = ring.subtract(difference, withCoins);
    const w = ring.variable(atoms.symbol(Has.Secret, ring.negate(rest)));
    algebra.replace(coin, ring.solveFor(ring.subtract(withCoins, w), coin));
    algebra.replace(u, ring.solveFor(ring.add(rest, w), u));
    return true;
  }

  /**
   *   u hidden     a fresh coin with the same range     the shift is settled
   *   ──────────────────────────────────────────────────────────────────────
   *   u + shift and the coin are one symbol, which is a secret
   */
  private bindToTwin(u: Atom, coin: Atom, shift = zero): boolean {
    const { ring, algebra } = this.setting;
    const { atoms } = algebra;
    if (!(atoms.flags[coin] & Has.Coin) || atoms.isOutdated[coin]) return false;
    if (atoms.ranges.get(u) !== atoms.ranges.get(coin)) return false;
    const w = ring.variable(atoms.symbol(Has.Secret, ring.add(ring.variable(u), shift), atoms.ranges.get(u)));
    algebra.replace(coin, w);
    algebra.replace(u, ring.subtract(w, algebra.current(shift)));
    return true;
  }

  /** The errors that are added to a uniform symbol inside an inverse or a test for 0. It masks them. */
  private errorsBeside(u: Atom, real: Polynomial, time: number): Polynomial {
    const { ring, algebra } = this.setting;
    const { atoms } = algebra;
    const isError = (monomial: Monomial): boolean => atoms.inMonomial(monomial) === Has.Error;
    for (const atom of atoms.ranges.has(u) ? [] : ring.indeterminatesOf(real)) {
      const operand = atoms.applications.get(atom)?.operand;
      if (!operand || !ring.solvableIn(operand).includes(u) || atoms.latest(atoms.errorTimes, operand) > time)
        continue;
      return ring.negate(partOf(ring.solveFor(operand, u), isError));
    }
    return zero;
  }

  private freshCoinIn(difference: Polynomial): Atom | undefined {
    const { ring, algebra } = this.setting;
    const { atoms } = algebra;
    const isFresh = (atom: Atom): boolean =>
      (atoms.flags[atom] & Has.Coin) !== 0 && atoms.isSymbol(atom) && !atoms.ranges.has(atom);
    return ring.solvableIn(difference).find((atom) => isFresh(atom) && !atoms.isInside(atom, difference));
  }
}
