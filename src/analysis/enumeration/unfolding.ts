import type { Adversary } from "../../language/overture/interpreter.js";
import { type Protocol, assignmentOf } from "../../language/overture/protocol.js";
import { Op, type Term, type Terms, arityOf } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Preprocessing } from "../preprocessing/preprocessing.js";
import type { FoldingTerms } from "./folding.js";

/** The term that a variable stands for, or its value. Undefined leaves it as it is. */
export type Meaning = (variable: Variable) => Term | bigint | undefined;

/** Assigned variables stand for what they are given, and defined inputs for their definitions. */
export function meaningIn(
  protocol: Protocol,
  { definitions }: Preprocessing,
  adversary?: Adversary,
): Meaning {
  return (variable) =>
    adversary?.replacements.get(variable) ??
    assignmentOf(protocol, variable)?.value ??
    definitions.get(variable);
}

/** Copies terms into `target`, replacing variables by their meanings until none is left. It visits each term once. */
export class Unfolding {
  /** Each copy plus 1. For a vector, its index in `vectors` plus 1. */
  private copies = new Int32Array(0);
  private readonly vectors: Term[][] = [];

  constructor(
    private readonly source: Terms,
    readonly target: FoldingTerms,
    private readonly meaningOf: Meaning,
    private readonly control: Control,
  ) {}

  of(root: Term): Term {
    if (this.copies.length < this.source.count) {
      const copies = new Int32Array(2 * this.source.count);
      copies.set(this.copies);
      this.copies = copies;
    }
    const { copies } = this;
    for (let steps = 0, stack = [root]; stack.length > 0; steps++) {
      if (steps % 16_384 === 0) this.control.checkpoint();
      const term = stack[stack.length - 1];
      if (copies[term] === 0) copies[term] = this.copy(term, stack) + 1;
      if (copies[term] > 0) stack.pop();
    }
    return copies[root] - 1;
  }

  /** -1 when it has put missing operands on the stack. */
  private copy(term: Term, stack: Term[]): number {
    const { source, target, vectors } = this;
    const op = source.op(term);
    if (op === Op.Constant) return target.constant(source.constantOf(term));
    if (op === Op.True) return target.one;
    if (op === Op.Variable) {
      const meaning = this.meaningOf(source.variableOf(term));
      if (meaning === undefined) return target.variable(source.variableOf(term));
      return typeof meaning === "bigint" ? target.constant(meaning) : this.operand(meaning, stack);
    }
    const right = arityOf(op) === 2 ? this.operand(source.right(term), stack) : 0;
    const left = this.operand(source.left(term), stack);
    if (left < 0 || right < 0) return -1;
    if (op === Op.Bit) return vectors.push([left]) - 1;
    if (op < Op.Concat) return target.apply(op, left, right);
    if (op !== Op.VectorEqual)
      return vectors.push(target.applyToVectors(op, vectors[left], vectors[right])) - 1;
    return target.every(
      vectors[left].map((bit, index) => target.apply(Op.Equal, bit, vectors[right][index])),
    );
  }

  private operand(term: Term, stack: Term[]): number {
    if (this.copies[term] === 0) stack.push(term);
    return this.copies[term] - 1;
  }
}
