import { Expansion } from "../../../algebra/expansion.js";
import type { Polynomial } from "../../../algebra/polynomial.js";
import type { Assignment, Protocol } from "../../../language/overture/protocol.js";
import { Op, type Term, type Terms, arityOf } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Algebra } from "./algebra.js";

interface Outline {
  /** By term: how often it is an operand or a command's value, up to 2. */
  readonly uses: Uint8Array;
  readonly hints: ReadonlyMap<Variable, Term>;
}

const outlines = new WeakMap<Protocol, Outline>();

function outlineOf(protocol: Protocol): Outline {
  if (outlines.has(protocol)) return outlines.get(protocol)!;
  const { terms, commands } = protocol;
  const uses = new Uint8Array(terms.count);
  const use = (term: Term): void => void (uses[term] = Math.min(2, uses[term] + 1));
  for (let term = 0; term < terms.count; term++) {
    if (arityOf(terms.op(term)) > 0) use(terms.left(term));
    if (arityOf(terms.op(term)) > 1) use(terms.right(term));
  }
  const hints = new Map<Variable, Term>();
  for (const command of commands) {
    if (command.kind === "assign") use(command.value);
    else if (command.kind === "hint") hints.set(command.target, command.value);
  }
  outlines.set(protocol, { uses, hints });
  return outlines.get(protocol)!;
}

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

  tidy(): void {
    while (this.passing.length > 0) this.polynomials[this.passing.pop()!] = undefined;
  }
}

/** The polynomials of a protocol's variables and terms. */
export class Values {
  private readonly polynomials: (Polynomial | undefined)[];
  private readonly memory: Memory;
  private readonly expansion: Expansion;
  private readonly hints: ReadonlyMap<Variable, Term> | undefined;

  /** Hints may be used only in honest runs, and only once they are verified. `unset` gives any other variable's value. */
  constructor(
    protocol: Protocol,
    private readonly algebra: Algebra,
    usesHints: boolean,
    private readonly unset = (variable: Variable): Polynomial => algebra.ring.variable(variable),
  ) {
    const { uses, hints } = outlineOf(protocol);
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

  /** Up to date. */
  of(variable: Variable): Polynomial {
    const stored = this.polynomials[variable] ?? this.unset(variable);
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
