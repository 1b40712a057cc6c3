import type { Polynomial } from "../../../algebra/polynomial.js";
import { assignmentOf } from "../../../language/overture/protocol.js";
import type { Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Symbols } from "../symbols.js";
import type { Setting } from "./claims.js";

/** Gives the term that a variable stands for. Undefined leaves it a symbol. */
type Meaning = (variable: Variable) => Term | undefined;

/** A run in which the inputs that are not set stay symbols. It works out only what is asked for, and never aborts. */
export class PolynomialRun {
  private readonly memory = new Map<Variable, Polynomial>();

  private constructor(
    readonly symbols: Symbols,
    setting: Setting,
    private readonly meaningOf: Meaning,
  ) {
    for (const [input, value] of setting) this.memory.set(input, symbols.ring.constant(value));
  }

  static real(symbols: Symbols, setting: Setting, replacements?: ReadonlyMap<Variable, Term>): PolynomialRun {
    const { protocol, preprocessing } = symbols;
    const meaningOf: Meaning = (variable) =>
      replacements?.get(variable) ??
      assignmentOf(protocol, variable)?.value ??
      preprocessing.definitions.get(variable);
    return new PolynomialRun(symbols, setting, meaningOf);
  }

  /** For the terms of `Arena.outputs` and `Arena.answers`. The coalition's inputs stay symbols. */
  static ideal(symbols: Symbols, secrets: Setting): PolynomialRun {
    const { protocol } = symbols;
    return protocol.ideal
      ? new PolynomialRun(symbols, secrets, () => undefined)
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
    return new PolynomialRun(symbols, setting, (variable) =>
      view.has(variable) ? undefined : meaningOf(variable),
    );
  }

  of(root: Term): Polynomial {
    const { memory, symbols } = this;
    const { terms } = symbols.protocol;
    const valueOf = (variable: Variable): Polynomial => memory.get(variable)!;
    for (const stack = terms.variablesIn(root); stack.length > 0;) {
      const variable = stack.at(-1)!;
      const meaning = memory.has(variable) ? undefined : this.meaningOf(variable);
      const missing =
        meaning === undefined ? [] : terms.variablesIn(meaning).filter((read) => !memory.has(read));
      symbols.budget.spend(4 + missing.length);
      for (const read of missing) stack.push(read);
      if (missing.length > 0) continue;
      if (meaning !== undefined) memory.set(variable, symbols.evaluate(meaning, valueOf));
      else if (!memory.has(variable)) memory.set(variable, symbols.ring.variable(variable));
      stack.pop();
    }
    return symbols.evaluate(root, valueOf);
  }
}
