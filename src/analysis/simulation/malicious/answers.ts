// Rule 1, last case: what has a secret and no pad must follow from what the ideal tells the coalition.
import type { Polynomial } from "../../../algebra/polynomial.js";
import type { Variable } from "../../../language/overture/variables.js";
import { stuck } from "../proof.js";
import { Equations } from "../rules/equations.js";
import { type Atom, Has } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";
import type { Ideal } from "./ideal.js";

interface Answer {
  readonly label: string;
  readonly value: Polynomial;
}

export class Answers {
  /** What is known about the secrets. */
  readonly facts: Equations;
  /** The answers that were used, as symbols. */
  readonly given: Atom[] = [];
  /** Those that were fresh in an answer that was used. */
  readonly coins: Atom[] = [];
  private unused: Answer[] | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly ideal: Ideal,
    private readonly ownOutputs: readonly Variable[],
    private readonly labels: Map<Atom, () => string>,
  ) {
    this.facts = new Equations(setting.algebra, Has.Secret);
  }

  /**
   *   f = Σ qᵢ·(outputᵢ − oᵢ) + f′     every error in the extracted inputs is older than f
   *   ────────────────────────────────────────────────────────────────────────────────────
   *   the simulator calls the ideal, and computes f′ from its answers oᵢ
   *
   * If secrets remain, it gives what is left. `forced` is what checks have shown. `pair` may put an answer's coins
   * in the place of hidden values.
   */
  explain(
    f: Polynomial,
    time: number,
    forced: Equations,
    pair: (f: Polynomial, answer: Polynomial) => void,
  ): Polynomial {
    const { algebra } = this.setting;
    const { atoms } = algebra;
    // The ideal is called only once, so not for secrets that merely seem to be there.
    let rest = this.unused ? this.facts.reduced(forced.reduced(f)) : this.facts.simplest(forced.reduced(f));
    // Answers with fresh coins come last: once one is used, its coins can take nobody's place.
    for (const usesCoins of [false, true]) {
      if (!atoms.has(rest, Has.Secret)) break;
      const answers = (this.unused ??= this.call(time, forced));
      if (usesCoins) for (const { value } of answers) pair(algebra.current(rest), algebra.current(value));
      this.unused = answers.filter((answer) => !this.use(answer, usesCoins, time));
      if (!usesCoins || this.unused.length < answers.length) rest = this.facts.simplest(rest);
      if (atoms.has(rest, Has.Secret)) rest = this.facts.reduced(forced.reduced(rest));
    }
    return rest;
  }

  private call(time: number, forced: Equations): Answer[] {
    const { setting, ideal } = this;
    const { protocol, algebra } = setting;
    const leaks = [...(protocol.ideal?.leaks ?? [])];
    if (this.ownOutputs.length + leaks.length === 0) return [];
    for (const input of ideal.own)
      if (algebra.atoms.latest(algebra.atoms.errorTimes, ideal.input(input)) > time)
        throw stuck(setting, "input", input);
    ideal.requireAllowed(forced);
    return [
      ...this.ownOutputs.map((output) => ({
        label: protocol.variables.format(output),
        value: ideal.output(output),
      })),
      ...leaks.map(([label, term]) => ({ label, value: ideal.term(term) })),
    ];
  }

  private use({ label, value }: Answer, usesCoins: boolean, time: number): boolean {
    const { algebra, ring } = this.setting;
    const { atoms } = algebra;
    const coins = atoms.symbolsIn(algebra.current(value), Has.Coin);
    if (coins.length > 0 && !usesCoins) return false;
    this.coins.push(...coins);
    for (const coin of coins) algebra.reclassify(coin, Has.Secret);
    const answer = atoms.symbol(0, algebra.current(value));
    // It depends on the errors in the extracted inputs, so nothing that came before it is late beside it.
    atoms.errorTimes.set(answer, time);
    this.labels.set(answer, () => label);
    this.given.push(answer);
    this.facts.add(ring.subtract(value, ring.variable(answer)));
    return true;
  }
}
