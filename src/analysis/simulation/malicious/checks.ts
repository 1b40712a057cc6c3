// Rule 2: an honest client asserts D = 0.
import { type Polynomial, isZero, keyOf, zero } from "../../../algebra/polynomial.js";
import { stuck } from "../proof.js";
import { Equations } from "../rules/equations.js";
import { type Atom, Has } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";
import { Chance } from "./chance.js";
import { timeOfArrival } from "./errors.js";
import type { Exposure } from "./exposure.js";
import { Lateness, type Splitting } from "./lateness.js";

/** Which assertions are split over late symbols. One that is not costs no error, and teaches less. */
export type Splits = "none" | "hidden" | "all";

export interface PassedCheck {
  readonly index: number;
  /** Each is 0 from here on. */
  readonly forces: Polynomial[];
  readonly cost: Chance;
}

interface Assertion {
  readonly index: number;
  readonly difference: Polynomial;
}

const stepsToFindAnError = 20_000;

export class Checks {
  readonly passed: PassedCheck[] = [];
  /** What checks force that could not be solved for an error. */
  readonly unsolved: Equations;
  error = Chance.none;
  private readonly lateness: Lateness;
  private waiting: Assertion[] = [];

  /** `explain` removes secrets by asking the ideal. It gives undefined if the walk is only a survey. */
  constructor(
    private readonly setting: Setting,
    private readonly exposure: Exposure,
    private readonly splits: Splits,
    private readonly explain: (value: Polynomial, index: number) => Polynomial | undefined,
  ) {
    this.unsolved = new Equations(setting.algebra, Has.Error, false);
    this.lateness = new Lateness(setting.algebra, exposure, setting.steps / 4);
  }

  add(index: number, difference: Polynomial): void {
    this.waiting.push({ index, difference });
  }

  /**
   * Call it before anything is sent to or by the coalition, or output. Assertions without secrets are one check: the
   * simulator draws their keys to see which of them aborts.
   */
  decide(): void {
    const { algebra } = this.setting;
    const { atoms } = algebra;
    if (this.waiting.length === 0) return;
    // Where several clients assert the same, the first decides for all.
    const seen = new Set<string>();
    const waiting = this.waiting.map(({ index, difference }) => {
      const key = keyOf(algebra.current(difference));
      const isRepeated = seen.has(key);
      seen.add(key);
      return { index, difference: isRepeated ? zero : difference };
    });
    this.waiting = [];
    const hasSecret = ({ difference }: Assertion): boolean =>
      atoms.has(this.unsolved.reduced(difference), Has.Secret);
    for (let first = 0, end = 1; first < waiting.length; first = end++) {
      if (this.splits !== "none" && !hasSecret(waiting[first]))
        while (end < waiting.length && !hasSecret(waiting[end])) end++;
      this.pass(waiting.slice(first, end));
    }
  }

  private pass(assertions: readonly Assertion[]): void {
    const { setting } = this;
    const differences = assertions.map(({ difference }) => this.unsolved.reduced(difference));
    const { index } =
      assertions[differences.findLastIndex((difference) => !isZero(difference))] ?? assertions[0];
    const { coefficients, chance } = this.split(differences.filter((difference) => !isZero(difference)));
    this.error = this.error.plus(chance);
    if (!this.error.isBelow(Chance.certain)) throw stuck(setting, "error", index);
    const forces: Polynomial[] = [];
    // It aborts if any is not 0. So one with a secret matters only where all the others are 0.
    const withSecrets = coefficients.filter((coefficient) => !this.force(coefficient, index, forces));
    for (const coefficient of withSecrets) {
      const explained = this.explain(this.unsolved.reduced(coefficient), index);
      if (explained && !this.force(explained, index, forces)) throw stuck(setting, "check", index, explained);
    }
    if (forces.length > 0) this.exposure.reconsider();
    for (const assertion of assertions) {
      const isChief = assertion.index === index;
      this.passed.push({
        index: assertion.index,
        forces: isChief ? forces : [],
        cost: isChief ? chance : Chance.none,
      });
    }
  }

  private split(differences: Polynomial[]): Splitting {
    const { atoms } = this.setting.algebra;
    const isPlain = differences.every((difference) => !(atoms.in(difference) & (Has.Hidden | Has.Secret)));
    if (this.splits === "none" || (this.splits === "hidden" && isPlain))
      return { coefficients: differences, chance: Chance.none };
    return differences.length > 1
      ? this.lateness.splitTogether(differences)
      : this.lateness.split(differences);
  }

  /** Goes on with the coefficient as 0. It decides the abort, so it is shown. False if it has a secret. */
  private force(coefficient: Polynomial, index: number, forces: Polynomial[]): boolean {
    const { algebra } = this.setting;
    const value = algebra.functions.radical(this.withErrorsInView(this.unsolved.reduced(coefficient)));
    if (algebra.atoms.has(value, Has.Secret)) return false;
    if (isZero(value)) return true;
    this.exposure.showForGood(value, timeOfArrival(index));
    const equation = algebra.current(value);
    forces.push(equation);
    if (!this.solve(equation)) this.unsolved.add(equation);
    return true;
  }

  private withErrorsInView(value: Polynomial): Polynomial {
    const { algebra, ring } = this.setting;
    const { errorTimes, flags } = algebra.atoms;
    const latest = algebra.atoms.latest(errorTimes, value);
    const holdsIt = (name: Atom): boolean =>
      errorTimes.get(name) === latest && (flags[name] & Has.Error) !== 0;
    return ring.budget.attempt(() => algebra.unfolded(value, holdsIt), stepsToFindAnError) ?? value;
  }

  /**
   *   c·e + g = 0     c a constant     all in g was known when e was chosen
   *   ─────────────────────────────────────────────────────────────────────
   *   e := −g/c
   */
  private solve(equation: Polynomial): boolean {
    const { algebra, ring } = this.setting;
    const { atoms } = algebra;
    const latest = Math.max(
      atoms.latest(atoms.errorTimes, equation),
      atoms.latest(atoms.drawTimes, equation),
    );
    const isLatestError = (atom: Atom): boolean =>
      atoms.flags[atom] === Has.Error &&
      atoms.errorTimes.get(atom) === latest &&
      atoms.isSymbol(atom) &&
      !atoms.isInside(atom, equation);
    const error = ring.solvableIn(equation).findLast(isLatestError);
    if (error !== undefined) algebra.replace(error, ring.solveFor(equation, error));
    return error !== undefined;
  }
}
