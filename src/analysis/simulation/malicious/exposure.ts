// Hidden values that the coalition has been shown something about.
import type { Polynomial } from "../../../algebra/polynomial.js";
import type { Algebra } from "../values/algebra.js";
import { type Atom, Has } from "../values/atoms.js";

export class Exposure {
  /** Values with errors in them. A check may yet show that they told nothing. */
  private shown: { value: Polynomial; time: number }[] = [];
  private readonly times = new Map<Atom, number>();

  constructor(private readonly algebra: Algebra) {}

  /** When a symbol that is still flagged as hidden was first exposed. */
  since(symbol: Atom): number {
    return this.times.get(symbol) ?? Infinity;
  }

  /** The coalition sees a value without secrets, which must be up to date. */
  show(value: Polynomial, time: number): void {
    const { atoms } = this.algebra;
    const flags = atoms.in(value);
    if (!(flags & Has.Hidden)) return;
    const symbols = atoms.symbolsIn(value, Has.Hidden);
    if (!(flags & Has.Error) || symbols.some((symbol) => atoms.linked.has(symbol)))
      return this.showForGood(value, time);
    this.shown.push({ value, time });
    for (const symbol of symbols) this.times.set(symbol, Math.min(time, this.since(symbol)));
  }

  showForGood(value: Polynomial, time: number): void {
    const { algebra } = this;
    for (const symbol of algebra.atoms.symbolsIn(value, Has.Hidden)) {
      if (algebra.atoms.flags[symbol] === Has.Hidden)
        algebra.reclassify(symbol, Has.Drawn, Math.min(time, this.since(symbol)));
    }
  }

  /**
   *   key·e was shown     a check has forced e = 0
   *   ────────────────────────────────────────────
   *   the key is hidden again
   */
  reconsider(): void {
    const { shown } = this;
    this.shown = [];
    this.times.clear();
    for (const { value, time } of shown) this.show(this.algebra.current(value), time);
  }
}
