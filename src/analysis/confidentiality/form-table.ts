import { Column } from "../../algebra/column.js";
import type { Term } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";

/** A constant times powers of a form's `reads`. */
export interface Product {
  readonly coefficient: bigint;
  readonly powers: readonly { readonly read: number; readonly exponent: number }[];
}

/** What the terms that differ only in their variables have in common. A circuit has few shapes. */
export interface Shape {
  /** Which of the term's variables, in order of mention, do not cancel. */
  readonly kept: readonly number[];
  /** For each that is kept, x: whether the term is k·x + φ, with k a non-zero constant and no x in φ. */
  readonly additive: readonly boolean[];
  /** Those k, or 0. */
  readonly multiples: readonly bigint[];
  /** Their sum is the term. Absent if they are too many, or it has an inverse. */
  readonly products: readonly Product[] | undefined;
}

/** A term, normalised over the variables that it reads. */
export interface Form {
  readonly term: Term;
  readonly reads: readonly Variable[];
  readonly shape: Shape;
}

/** The forms of a protocol's variables. They are kept in flat arrays: an object for each would outweigh the commands. */
export class FormTable {
  private constructor(
    private readonly shapes: (Shape | undefined)[],
    private readonly terms: Int32Array,
    private readonly firstReads: Int32Array,
    /** It only grows, so copies share it. */
    private readonly reads: Column,
  ) {}

  static empty(count: number): FormTable {
    const shapes = new Array<Shape | undefined>(count).fill(undefined);
    return new FormTable(shapes, new Int32Array(count), new Int32Array(count), new Column());
  }

  copy(): FormTable {
    return new FormTable(this.shapes.slice(), this.terms.slice(), this.firstReads.slice(), this.reads);
  }

  set(variable: Variable, { term, reads, shape }: Form): void {
    this.shapes[variable] = shape;
    this.terms[variable] = term;
    this.firstReads[variable] = this.reads.length;
    for (const read of reads) this.reads.push(read);
  }

  shapeOf(variable: Variable): Shape | undefined {
    return this.shapes[variable];
  }

  has(variable: Variable): boolean {
    return this.shapes[variable] !== undefined;
  }

  readCount(variable: Variable): number {
    return this.shapes[variable]?.kept.length ?? 0;
  }

  read(variable: Variable, place: number): Variable {
    return this.reads.get(this.firstReads[variable] + place);
  }

  /** Of a variable that has one. */
  of(variable: Variable): Form {
    const shape = this.shapes[variable]!;
    const reads = shape.kept.map((_, place) => this.read(variable, place));
    return { term: this.terms[variable], reads, shape };
  }
}
