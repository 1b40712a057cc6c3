import type { Budget } from "../../../algebra/budget.js";
import { isZero } from "../../../algebra/polynomial.js";
import type { Assertion } from "../../../language/overture/protocol.js";
import { type Formula, Op } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { parametrisationGiven } from "../../preprocessing/preprocessing.js";
import type { Tampering } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import { Ratio } from "../ratio.js";
import { Symbols } from "../symbols.js";
import { type Bounds, Chances } from "./chance.js";
import type { Setting } from "./claims.js";
import { freeChoices } from "./events.js";
import { PolynomialRun } from "./polynomial-run.js";

/** The real runs for one case of the secrets. */
export class RealRuns {
  readonly chances: Chances;
  private readonly run: PolynomialRun;

  constructor(
    private readonly arena: Arena,
    private readonly tampering: Tampering,
    setting: Setting,
    budget: Budget,
  ) {
    const { protocol, control } = arena;
    const symbols = new Symbols(protocol, parametrisationGiven(protocol, setting, control), budget, control);
    this.chances = new Chances(symbols);
    this.run = PolynomialRun.real(symbols, setting, tampering.replacements);
  }

  /** Whether the coalition keeps to the rules: a choice that it leaves to its code must still be a bit. */
  get isLegal(): boolean {
    const { terms } = this.arena.protocol;
    const gaps = freeChoices(this.arena, this.tampering).map(({ choice }) =>
      terms.make(Op.Subtract, terms.make(Op.Multiply, choice, choice), choice),
    );
    return this.run.of(gaps).every(isZero);
  }

  defines(input: Variable): boolean {
    return this.run.symbols.preprocessing.definitions.has(input);
  }

  passes(index: number): Bounds {
    return this.chanceOf(index, [], true);
  }

  /** That the variables of some equations are assigned, and they are all true; or all false. */
  meets(equations: readonly Formula[], areTrue = true): Bounds {
    return this.chanceOf(this.endOf(equations), equations, areTrue);
  }

  /** Whether getting as far as these equations takes luck. */
  isGamble(equations: readonly Formula[]): boolean {
    return !this.passes(this.endOf(equations)).least.exceeds(new Ratio(1, 2));
  }

  private endOf(equations: readonly Formula[]): number {
    const { terms, assignedAt } = this.arena.protocol;
    return Math.max(-1, ...terms.variablesIn(...equations).map((variable) => assignedAt[variable]));
  }

  private chanceOf(end: number, equations: readonly Formula[], areTrue: boolean): Bounds {
    const { checks, protocol } = this.arena;
    const passed = checks
      .filter((check) => check <= end)
      .map((check) => (protocol.commands[check] as Assertion).condition);
    const gaps = this.run.of([...passed, ...equations]);
    return this.chances.ofEvery(
      gaps.map((gap, index) => ({ gap, isZero: areTrue || index < passed.length })),
    );
  }
}
