import type { Budget } from "../../../algebra/budget.js";
import { isZero } from "../../../algebra/polynomial.js";
import type { Assertion } from "../../../language/overture/protocol.js";
import { type Formula, Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { parametrisationGiven } from "../../preprocessing/preprocessing.js";
import type { Tampering } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import { Ratio } from "../ratio.js";
import { Symbols } from "../symbols.js";
import { type Bounds, Chances, type Condition } from "./chance.js";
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
    const isBit = (choice: Term): boolean =>
      isZero(this.run.of(terms.make(Op.Subtract, terms.make(Op.Multiply, choice, choice), choice)));
    return freeChoices(this.arena, this.tampering).every(({ choice }) => isBit(choice));
  }

  defines(input: Variable): boolean {
    return this.run.symbols.preprocessing.definitions.has(input);
  }

  passes(index: number): Bounds {
    return this.chances.ofEvery(this.checksUpTo(index));
  }

  /** That the variables of some equations are assigned, and they are all true; or all false. */
  meets(equations: readonly Formula[], areTrue = true): Bounds {
    const conditions = equations.map((equation) => ({ gap: this.run.of(equation), isZero: areTrue }));
    return this.chances.ofEvery([...this.checksUpTo(this.endOf(equations)), ...conditions]);
  }

  /** Whether getting as far as these equations takes luck. */
  isGamble(equations: readonly Formula[]): boolean {
    return !this.passes(this.endOf(equations)).least.exceeds(new Ratio(1, 2));
  }

  private endOf(equations: readonly Formula[]): number {
    const { terms, assignedAt } = this.arena.protocol;
    return Math.max(-1, ...terms.variablesIn(...equations).map((variable) => assignedAt[variable]));
  }

  private checksUpTo(index: number): Condition[] {
    const { checks, protocol } = this.arena;
    return checks
      .filter((check) => check <= index)
      .map((check) => ({
        gap: this.run.of((protocol.commands[check] as Assertion).condition),
        isZero: true,
      }));
  }
}
