// Outputs in the walk without errors. One that the inputs decide is a fact about them. A random one must not tie the
// simulator's draws to anything that is to stay secret.
import { Elimination } from "../../../algebra/linear.js";
import { type Polynomial, isZero } from "../../../algebra/polynomial.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { RandomParts } from "../behaviour.js";
import { stuck } from "../proof.js";
import { Has } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";
import { Equations } from "./equations.js";
import { type Pads, drawing } from "./pads.js";

export class RandomOutputs {
  readonly notes: string[] = [];
  /** What the coalition's random outputs say about the draws. */
  private readonly draws: Equations;
  private readonly given: Variable[] = [];
  private unsettled: { variable: Variable; isSymbol: boolean }[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly randomParts: RandomParts | undefined,
    private readonly pads: Pads,
    private readonly facts: Equations,
  ) {
    this.draws = new Equations(setting.algebra, Has.Drawn);
  }

  /**
   *   the inputs decide the output f          a pad masks the output f
   *   ──────────────────────────────          ────────────────────────────────────
   *   f − o = 0 is a fact                     f is a uniform symbol that is given
   */
  give(variable: Variable, f: Polynomial, isSymbol: boolean): void {
    const { setting } = this;
    if (this.isDecided(variable)) return this.learn(this.facts, variable, f, isSymbol);
    this.given.push(variable);
    // A symbol with an origin is only a part of the output, so it is not given.
    const masking = this.pads.mask(f, (range, origin) =>
      drawing(setting, variable, origin ? Has.Drawn : 0)(range, origin),
    );
    if (masking) setting.values.set(variable, masking.value);
    if (!masking?.isWhole) this.unsettled.push({ variable, isSymbol });
  }

  /** One that is settled can help with another, so they are tried until none is left, or none gives way. */
  settleGiven(): void {
    const { setting } = this;
    for (let count = Infinity; this.unsettled.length < count;) {
      count = this.unsettled.length;
      this.unsettled = this.unsettled.filter(({ variable, isSymbol }) => !this.settle(variable, isSymbol));
    }
    const [first] = this.unsettled;
    if (first) throw stuck(setting, "output", first.variable, setting.values.of(first.variable));
  }

  /** The view must be independent of these too. Those that follow from the inputs and other outputs add nothing. */
  protect(secrets: readonly Variable[]): void {
    const { ring } = this.setting;
    const span = new Elimination(ring);
    const isNew = (output: Variable): boolean => {
      const part = this.randomParts?.get(output);
      if (!part) return true;
      // The terms of another ring's polynomial serve as unknowns here.
      const unknowns = part.monomials.map((monomial) => ring.monomials.of(monomial));
      const rest = span.reduce(ring.collect(unknowns, part.coefficients));
      if (!isZero(rest)) span.solve(rest, ring.solvableIn(rest)[0]);
      return !isZero(rest);
    };
    const random = secrets.filter((secret) => !this.isDecided(secret));
    if (random.length > 0) this.given.forEach(isNew);
    for (const output of random) if (isNew(output)) this.hide(output);
  }

  private isDecided(variable: Variable): boolean {
    const part = this.randomParts?.get(variable);
    return this.setting.fixed.has(variable) || (part !== undefined && isZero(part));
  }

  /**
   *   the output f has no draw                        the output f has no secret
   *   ─────────────────────────────────────           ───────────────────────────────────────
   *   its hidden values count as secrets,             its hidden values are drawn,
   *   and f − o = 0 is a fact about them              and f − o = 0 is a fact about the draws
   */
  private settle(variable: Variable, isSymbol: boolean): boolean {
    const { algebra, values, protocol } = this.setting;
    const isMixed = (f: Polynomial): boolean => (~algebra.atoms.in(f) & (Has.Secret | Has.Drawn)) === 0;
    const f = this.draws.simplest(this.facts.reduced(values.of(variable)), isMixed);
    if (isMixed(f)) return false;
    const isAboutDraws = algebra.atoms.has(f, Has.Drawn);
    algebra.reclassifyHidden(f, isAboutDraws ? Has.Drawn : Has.Secret);
    const { solved } = this.draws;
    const count = solved.length;
    this.learn(isAboutDraws ? this.draws : this.facts, variable, algebra.current(f), isSymbol);
    const isPlain =
      solved.length > count &&
      algebra.atoms.isSymbol(solved[count]) &&
      !algebra.atoms.ranges.has(solved[count]);
    if (isAboutDraws && !isPlain)
      this.notes.push(`the draws are repeated until they give ${protocol.variables.format(variable)}`);
    return true;
  }

  /**
   *   a pad masks the honest output f, or f has no draw
   *   ─────────────────────────────────────────────────
   *   its hidden values count as secrets
   */
  private hide(output: Variable): void {
    const { setting } = this;
    const { algebra, values } = setting;
    const { atoms } = algebra;
    const hasDraw = (f: Polynomial): boolean => atoms.has(f, Has.Drawn);
    const whole = values.of(output);
    const masking = this.pads.mask(whole, (range, origin) =>
      atoms.symbol(Has.Secret, origin ?? whole, range),
    );
    const f = this.draws.simplest(masking?.value ?? whole, hasDraw);
    if (hasDraw(f)) throw stuck(setting, "output", output);
    algebra.reclassifyHidden(f, Has.Secret);
  }

  private learn(equations: Equations, variable: Variable, f: Polynomial, isSymbol: boolean): void {
    const { algebra, ring, values } = this.setting;
    const { atoms } = algebra;
    const isTaken = isSymbol || atoms.flags[variable] !== Has.Nothing;
    const symbol = isTaken ? atoms.symbol(0, ring.variable(variable)) : variable;
    atoms.flags[symbol] = 0;
    values.set(variable, ring.variable(symbol));
    equations.add(ring.subtract(f, ring.variable(symbol)));
  }
}
