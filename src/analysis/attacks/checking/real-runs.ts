import type { Budget } from "../../../algebra/budget.js";
import { isZero } from "../../../algebra/polynomial.js";
import type { Assertion } from "../../../language/overture/protocol.js";
import { type Formula, Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { parametrisationGiven } from "../../preprocessing/preprocessing.js";
import type { Tampering } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import { Symbols } from "../symbols.js";
import { type Bounds, Chances, ofAll, ofOpposite } from "./chance.js";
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
    const { checks, protocol } = this.arena;
    const conditions = checks
      .filter((check) => check <= index)
      .map((check) => (protocol.commands[check] as Assertion).condition);
    return ofAll(conditions.map((condition) => this.chances.ofZero(this.run.of(condition))));
  }

  /** That an equation's variables are assigned, and it is true; or false, if `isNegated`. */
  meets(equation: Formula, isNegated = false): Bounds {
    const { terms, assignedAt } = this.arena.protocol;
    const last = Math.max(-1, ...terms.variablesIn(equation).map((variable) => assignedAt[variable]));
    const truth = this.chances.ofZero(this.run.of(equation));
    return ofAll([this.passes(last), isNegated ? ofOpposite(truth) : truth]);
  }
}
