import type { Indeterminate } from "../../../algebra/monomials.js";
import type { Polynomial } from "../../../algebra/polynomial.js";
import { assignmentOf } from "../../../language/overture/protocol.js";
import type { Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { idealInputsOf } from "../../preprocessing/ideal-inputs.js";
import type { Symbols } from "../symbols.js";
import type { Setting } from "./claims.js";

/** Gives the term that a variable stands for. Undefined leaves it a symbol. */
type Meaning = (variable: Variable) => Term | undefined;

/**
 * A run in which the inputs that are not set stay symbols. It works out only what is asked for, and never aborts.
 *
 * A product of shares plus a pad, c·u + g, is as uniform as the pad. So it becomes a new symbol n, and u becomes
 * (n − g)/c everywhere. The symbols stay independent and uniform, and shares stay short at any depth.
 */
export class PolynomialRun {
  private readonly memory = new Map<Variable, Polynomial>();
  private readonly pads = new Map<Indeterminate, Polynomial>();
  private readonly names = new Set<Indeterminate>();

  private constructor(
    readonly symbols: Symbols,
    setting: Setting,
    private readonly meaningOf: Meaning,
    private readonly renames: boolean,
  ) {
    for (const [input, value] of setting) this.memory.set(input, symbols.ring.constant(value));
  }

  static real(symbols: Symbols, setting: Setting, replacements?: ReadonlyMap<Variable, Term>): PolynomialRun {
    const { protocol, preprocessing } = symbols;
    const meaningOf: Meaning = (variable) =>
      replacements?.get(variable) ??
      assignmentOf(protocol, variable)?.value ??
      preprocessing.definitions.get(variable);
    return new PolynomialRun(symbols, setting, meaningOf, true);
  }

  /** For the terms of `Arena.outputs` and `Arena.answers`. The coalition's inputs stay symbols. */
  static ideal(symbols: Symbols, secrets: Setting): PolynomialRun {
    return symbols.protocol.ideal
      ? new PolynomialRun(symbols, secrets, () => undefined, false)
      : this.real(symbols, secrets);
  }

  /** What the coalition computes, in terms of its view. */
  static seen(
    symbols: Symbols,
    setting: Setting,
    replacements: ReadonlyMap<Variable, Term>,
    view: ReadonlySet<Variable>,
  ): PolynomialRun {
    const { meaningOf } = this.real(symbols, setting, replacements);
    return new PolynomialRun(
      symbols,
      setting,
      (variable) => (view.has(variable) ? undefined : meaningOf(variable)),
      false,
    );
  }

  /** Over one set of symbols. A later call may be over another, so ask at once for all that goes together. */
  of(roots: readonly Term[]): Polynomial[] {
    const { memory, symbols } = this;
    const { terms } = symbols.protocol;
    for (const stack = roots.flatMap((root) => terms.variablesIn(root)).reverse(); stack.length > 0;) {
      const variable = stack.at(-1)!;
      const meaning = memory.has(variable) ? undefined : this.meaningOf(variable);
      const missing =
        meaning === undefined ? [] : terms.variablesIn(meaning).filter((read) => !memory.has(read));
      symbols.budget.spend(4 + missing.length);
      for (const read of missing) stack.push(read);
      if (missing.length > 0) continue;
      if (meaning !== undefined)
        memory.set(variable, this.named(variable, symbols.evaluate(meaning, this.valueOf)));
      else if (!memory.has(variable)) memory.set(variable, symbols.ring.variable(variable));
      stack.pop();
    }
    return roots.map((root) => symbols.evaluate(root, this.valueOf));
  }

  private readonly valueOf = (variable: Variable): Polynomial => {
    const value = this.symbols.rewritten(this.memory.get(variable)!, this.pads);
    this.memory.set(variable, value);
    return value;
  };

  private named(variable: Variable, value: Polynomial): Polynomial {
    const { symbols, names } = this;
    const { ring, protocol, preprocessing } = symbols;
    const isPad = (symbol: Indeterminate): boolean =>
      preprocessing.isUniform(symbol) && !idealInputsOf(protocol).has(symbol);
    const isShare = (symbol: Indeterminate): boolean => names.has(symbol) || isPad(symbol);
    const pad =
      this.renames && symbols.hasProductOf(value, isShare) ? symbols.padsOf(value).find(isPad) : undefined;
    if (pad === undefined) return value;
    const name = symbols.nameFor(variable);
    names.add(name);
    this.pads.set(pad, ring.solveFor(ring.subtract(value, ring.variable(name)), pad));
    return ring.variable(name);
  }
}
