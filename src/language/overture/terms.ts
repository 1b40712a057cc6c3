import type { Field } from "./field.js";
import type { Variable } from "./variables.js";

/** An index into `Terms`. Equal terms have equal indices, and a term's operands have smaller ones. */
export type Term = number;

/** A term whose value is true or false. */
export type Formula = Term;

/** Leaves come first, then unary operators, then binary ones: `arityOf` relies on it. */
export enum Op {
  Constant,
  Variable,
  True,
  Negate,
  /** 1/x, or 0 for 0. It is never made in F_2, where it is x. */
  Inverse,
  Not,
  /** An F_2 term as a vector of width 1. */
  Bit,
  Add,
  Subtract,
  Multiply,
  /** Of two field terms. */
  Equal,
  And,
  Or,
  Iff,
  Implies,
  /** The left operand holds the more significant bits. */
  Concat,
  VectorAdd,
  VectorSubtract,
  VectorMultiply,
  VectorEqual,
}

export function arityOf(op: Op): 0 | 1 | 2 {
  return op <= Op.True ? 0 : op <= Op.Bit ? 1 : 2;
}

/** How a term that is built from plainer ones was written: `iszero(e)`, `e ^ 5` or `BVSlice(v, 3, 0)`. */
export interface Notation {
  readonly name: string;
  readonly operands: readonly Term[];
  readonly numbers: readonly bigint[];
}

function hash(op: Op, left: number, right: number): number {
  const mixed = Math.imul(left + Math.imul(op, 0x632be5ab), 0x9e3779b1) ^ Math.imul(right, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 4;
}

/** A small typed array costs more to make than to fill, so those grow faster. */
const growthAt = (length: number): number => (length < 4096 ? 8 : 2);

function extended<Numbers extends Uint8Array | Int32Array>(old: Numbers, larger: Numbers): Numbers {
  larger.set(old);
  return larger;
}

/**
 * Field terms, formulas and bit vectors as one shared DAG, in typed arrays. It only grows, and simplifies nothing but
 * `T`. Terms may be as deep as a program is long, so walk them with `reachable`, never by recursion.
 */
export class Terms {
  count = 0;
  /** For printing alone. */
  readonly notations = new Map<Term, Notation>();
  private ops = new Uint8Array(16);
  private lefts = new Int32Array(16);
  private rights = new Int32Array(16);
  /** By term: the first that has it as its newest operand, or 0. Most terms are found here, close to where they are made. */
  private firstUsers = new Int32Array(16);
  /** All the others, by open addressing; it holds each term plus 1. */
  private table = new Int32Array(16);
  private tabled = 0;
  private visits = new Int32Array(0);
  private visit = 0;
  private readonly constants: bigint[] = [];
  private readonly constantTerms = new Map<bigint, Term>();
  private readonly widths = new Map<Term, number>();

  constructor(readonly field: Field) {}

  op(term: Term): Op {
    return this.ops[term];
  }

  /** The only operand of a unary operator, too. */
  left(term: Term): Term {
    return this.lefts[term];
  }

  right(term: Term): Term {
    return this.rights[term];
  }

  /** Of an `Op.Constant`. */
  constantOf(term: Term): bigint {
    return this.constants[this.lefts[term]];
  }

  /** Of an `Op.Variable`. */
  variableOf(term: Term): Variable {
    return this.lefts[term];
  }

  /** Of a vector; 0 for any other term. */
  width(term: Term): number {
    return this.widths.get(term) ?? 0;
  }

  constant(value: bigint): Term {
    const reduced = this.field.reduce(value);
    let term = this.constantTerms.get(reduced);
    if (term === undefined) {
      term = this.make(Op.Constant, this.constants.push(reduced) - 1);
      this.constantTerms.set(reduced, term);
    }
    return term;
  }

  variable(variable: Variable): Term {
    return this.make(Op.Variable, variable);
  }

  truth(): Formula {
    return this.make(Op.True, 0);
  }

  falsity(): Formula {
    return this.make(Op.Not, this.truth());
  }

  /** The conjunction, without its `T`s. */
  all(formulas: Iterable<Formula>): Formula {
    let whole: Formula | undefined;
    for (const formula of formulas) {
      if (this.op(formula) !== Op.True)
        whole = whole === undefined ? formula : this.make(Op.And, whole, formula);
    }
    return whole ?? this.truth();
  }

  /** `(1 − choice)·first + choice·second`. */
  mux(choice: Term, first: Term, second: Term): Term {
    const opposite = this.make(Op.Subtract, this.constant(1n), choice);
    return this.make(Op.Add, this.make(Op.Multiply, opposite, first), this.make(Op.Multiply, choice, second));
  }

  /** A notation must not hide a leaf, nor lead back to its own term. */
  note(term: Term, notation: Notation): void {
    const isNewest = notation.operands.every((operand) => operand < term);
    if (isNewest && arityOf(this.op(term)) > 0 && !this.notations.has(term))
      this.notations.set(term, notation);
  }

  /** Applies a unary or binary operator. */
  make(op: Op, left: Term, right: Term = 0): Term {
    if (this.count === this.ops.length) this.grow();
    const { table, ops, lefts, rights, firstUsers } = this;
    if (op > Op.True) {
      const newest = left > right ? left : right;
      const first = firstUsers[newest];
      if (first === 0) return (firstUsers[newest] = this.append(op, left, right));
      if (lefts[first] === left && rights[first] === right && ops[first] === op) return first;
    }
    const mask = table.length - 1;
    let slot = hash(op, left, right) & mask;
    for (let found = table[slot] - 1; found >= 0; found = table[slot] - 1) {
      if (lefts[found] === left && rights[found] === right && ops[found] === op) return found;
      slot = (slot + 1) & mask;
    }
    const term = this.append(op, left, right);
    table[slot] = term + 1;
    if (2 * ++this.tabled > mask) this.growTable();
    return term;
  }

  /** Every subterm of the roots once, operands first and left to right. Terms that are `known` are passed over whole. */
  reachable(roots: Iterable<Term>, known?: (term: Term) => boolean): Term[] {
    if (this.visits.length < this.count) this.visits = new Int32Array(this.ops.length);
    const { visits } = this;
    const visit = ++this.visit;
    const order: Term[] = [];
    // The complement of a term on the stack means that its operands are done.
    const stack: number[] = [];
    for (const root of roots) {
      stack.push(root);
      while (stack.length > 0) {
        const term = stack.pop()!;
        if (term < 0) order.push(~term);
        else if (visits[term] !== visit) {
          visits[term] = visit;
          if (known?.(term)) continue;
          const arity = arityOf(this.ops[term]);
          stack.push(~term);
          if (arity === 2) stack.push(this.rights[term]);
          if (arity > 0) stack.push(this.lefts[term]);
        }
      }
    }
    return order;
  }

  /** Each variable once, left to right. */
  variablesIn(...roots: Term[]): Variable[] {
    const variables: Variable[] = [];
    for (const term of this.reachable(roots))
      if (this.ops[term] === Op.Variable) variables.push(this.lefts[term]);
    return variables;
  }

  /** Each operand of nested `AND`s once, in order, without `T`. */
  conjuncts(formula: Formula): Formula[] {
    const found: Formula[] = [];
    const seen = new Set<Formula>();
    for (const stack = [formula]; stack.length > 0;) {
      const next = stack.pop()!;
      if (seen.has(next)) continue;
      seen.add(next);
      if (this.ops[next] === Op.And) stack.push(this.rights[next], this.lefts[next]);
      else if (this.ops[next] !== Op.True) found.push(next);
    }
    return found;
  }

  /** The vectors that are concatenated to give this one, least significant first. */
  partsOf(vector: Term): Term[] {
    const parts: Term[] = [];
    for (const stack = [vector]; stack.length > 0;) {
      const next = stack.pop()!;
      if (this.ops[next] === Op.Concat) stack.push(this.lefts[next], this.rights[next]);
      else parts.push(next);
    }
    return parts;
  }

  /** Replaces variables by terms, once. `done` remembers results, and may be shared between calls. */
  substitute(
    root: Term,
    replacement: (variable: Variable) => Term | undefined,
    done = new Map<Term, Term>(),
  ): Term {
    for (const term of this.reachable([root], (term) => done.has(term))) {
      const op = this.op(term);
      const arity = arityOf(op);
      if (arity === 0)
        done.set(term, (op === Op.Variable ? replacement(this.lefts[term]) : undefined) ?? term);
      else
        done.set(
          term,
          this.make(op, done.get(this.lefts[term])!, arity === 2 ? done.get(this.rights[term]) : 0),
        );
    }
    return done.get(root)!;
  }

  private append(op: Op, left: Term, right: Term): Term {
    const term = this.count++;
    this.ops[term] = op;
    this.lefts[term] = left;
    this.rights[term] = right;
    if (op === Op.Bit) this.widths.set(term, 1);
    else if (op === Op.Concat) this.widths.set(term, this.width(left) + this.width(right));
    else if (op > Op.Concat && op < Op.VectorEqual) this.widths.set(term, this.width(left));
    return term;
  }

  private grow(): void {
    const capacity = this.ops.length * growthAt(this.ops.length);
    this.ops = extended(this.ops, new Uint8Array(capacity));
    this.lefts = extended(this.lefts, new Int32Array(capacity));
    this.rights = extended(this.rights, new Int32Array(capacity));
    this.firstUsers = extended(this.firstUsers, new Int32Array(capacity));
  }

  private growTable(): void {
    const { ops, lefts, rights, firstUsers } = this;
    const table = new Int32Array(this.table.length * growthAt(this.table.length));
    const mask = table.length - 1;
    for (let term = 0; term < this.count; term++) {
      if (ops[term] > Op.True && firstUsers[Math.max(lefts[term], rights[term])] === term) continue;
      let slot = hash(ops[term], lefts[term], rights[term]) & mask;
      while (table[slot] !== 0) slot = (slot + 1) & mask;
      table[slot] = term + 1;
    }
    this.table = table;
  }
}
