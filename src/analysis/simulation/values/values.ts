import { Expansion } from "../../../algebra/expansion.js";
import type { Polynomial } from "../../../algebra/polynomial.js";
import type { Assignment, Command, Protocol } from "../../../language/overture/protocol.js";
import { Op, type Term, type Terms } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Algebra } from "./algebra.js";
import { type Outline, outlineOf } from "./outline.js";

/** Keeps a term's polynomial past one evaluation only if the term is used again. */
class Memory {
  private readonly polynomials: (Polynomial | undefined)[];
  private readonly passing: Term[] = [];

  constructor(
    private readonly terms: Terms,
    private readonly uses: Uint8Array,
  ) {
    this.polynomials = new Array<Polynomial | undefined>(terms.count).fill(undefined);
  }

  get(term: Term): Polynomial | undefined {
    return this.polynomials[term];
  }

  set(term: Term, polynomial: Polynomial): void {
    this.polynomials[term] = polynomial;
    if (this.uses[term] !== 2 || this.terms.op(term) === Op.Variable) this.passing.push(term);
  }

  forget(term: Term): void {
    this.polynomials[term] = undefined;
  }

  tidy(): void {
    while (this.passing.length > 0) this.polynomials[this.passing.pop()!] = undefined;
  }
}

/** The polynomials of a protocol's variables and terms. */
export class Values {
  /** Variables whose values do not expire. */
  readonly kept = new Set<Variable>();
  /** Gives a value to a variable whose assignment was passed over. */
  standIn = (variable: Variable): Polynomial => {
    throw new Error(`${this.protocol.variables.format(variable)} is read while it has no value.`);
  };
  private readonly polynomials: (Polynomial | undefined)[];
  private readonly outline: Outline;
  private readonly memory: Memory;
  private readonly expansion: Expansion;
  private readonly hints: ReadonlyMap<Variable, Term> | undefined;

  /** Hints may be used only in honest runs, and only once they are verified. `unset` gives an input's value. */
  constructor(
    private readonly protocol: Protocol,
    private readonly algebra: Algebra,
    usesHints: boolean,
    private readonly unset = (variable: Variable): Polynomial => algebra.ring.variable(variable),
  ) {
    const { uses, hints } = (this.outline = outlineOf(protocol));
    const { functions } = algebra;
    this.polynomials = new Array<Polynomial | undefined>(protocol.variables.count).fill(undefined);
    this.hints = usesHints && hints.size > 0 ? hints : undefined;
    this.memory = new Memory(protocol.terms, uses);
    this.expansion = new Expansion(algebra.ring, protocol.terms, (variable) => this.of(variable), undefined, {
      memory: this.memory,
      multiply: (left, right) => algebra.multiply(left, right),
      inverse: (operand) => functions.applied("inverse", algebra.current(operand)),
      nonZero: (operand) => functions.applied("non-zero", algebra.current(operand)),
    });
  }

  set(variable: Variable, value: Polynomial): void {
    this.polynomials[variable] = value;
  }

  /** Visits the commands in order. Only inputs and outputs keep their values past the last command that reads them. */
  forEachCommand(visit: (command: Command, index: number) => void): void {
    const { commands, terms } = this.protocol;
    const { firstExpiring, nextExpiring } = this.outline;
    for (let index = 0; index < commands.length; index++) {
      visit(commands[index], index);
      for (let term = firstExpiring[index]; term >= 0; term = nextExpiring[term]) {
        if (terms.op(term) !== Op.Variable) this.memory.forget(term);
        else if (!this.kept.has(terms.variableOf(term))) this.polynomials[terms.variableOf(term)] = undefined;
      }
    }
  }

  /** Up to date. */
  of(variable: Variable): Polynomial {
    const stored =
      this.polynomials[variable] ??
      (this.protocol.assignedAt[variable] < 0 ? this.unset(variable) : this.standIn(variable));
    const current = this.algebra.current(stored);
    return (this.polynomials[variable] = current === stored ? stored : this.algebra.named(current));
  }

  /** Up to date, and not named. An equation is its left side minus its right. */
  ofTerm(term: Term): Polynomial {
    const polynomial = this.expansion.of(term);
    this.memory.tidy();
    return this.algebra.current(polynomial);
  }

  /** What an assignment gives its target, not named. */
  computedBy({ target, value }: Assignment): Polynomial {
    return this.ofTerm(this.hints?.get(target) ?? value);
  }
}
