import type { Budget } from "../../algebra/budget.js";
import { type Literal, type Node, high, nodeOf, not } from "./circuit.js";

/** Its first two literals are watched. As a reason, its first literal is the one that it implied. */
export type Clause = Literal[];

/** A partial assignment, closed under unit propagation over a growing set of clauses. */
export class Clauses {
  /** For each literal: 1 if it is true, -1 if it is false, else 0. */
  readonly values: Int8Array;
  readonly levels: Int32Array;
  readonly reasons: (Clause | undefined)[];
  readonly trail: Literal[] = [];
  /** Where each decision level starts in the trail. */
  private readonly starts: number[] = [];
  private readonly watches: Clause[][];
  private propagated = 0;

  constructor(
    capacity: number,
    private readonly budget: Budget,
  ) {
    this.values = new Int8Array(2 * capacity);
    this.levels = new Int32Array(capacity);
    this.reasons = new Array<Clause | undefined>(capacity).fill(undefined);
    this.watches = Array.from({ length: 2 * capacity }, () => []);
    this.assign(high, undefined);
  }

  get level(): number {
    return this.starts.length;
  }

  /** At level 0. The clauses must stay satisfiable. */
  add(literals: Literal[]): void {
    if (literals.some((literal) => this.values[literal] > 0)) return;
    const open = literals.filter((literal) => this.values[literal] === 0);
    if (open.length === 1) this.assign(open[0], undefined);
    else this.watch(open);
  }

  /** Its first literal is open, the others are false, and none has a higher level than the second. */
  learn(clause: Clause): void {
    if (clause.length > 1) this.watch(clause);
    this.assign(clause[0], clause);
  }

  /** Opens a level, even if the literal is already true. */
  decide(literal: Literal): void {
    this.starts.push(this.trail.length);
    if (this.values[literal] === 0) this.assign(literal, undefined);
  }

  backtrack(level: number, release: (literal: Literal) => void): void {
    if (level >= this.level) return;
    while (this.trail.length > this.starts[level]) {
      const literal = this.trail.pop()!;
      this.values[literal] = this.values[not(literal)] = 0;
      release(literal);
    }
    this.starts.length = level;
    this.propagated = this.trail.length;
  }

  /** Gives a clause that has become false, if there is one. */
  propagate(): Clause | undefined {
    const { values, watches, trail } = this;
    let conflict: Clause | undefined;
    let steps = 0;
    while (!conflict && this.propagated < trail.length) {
      const falsified = not(trail[this.propagated++]);
      const watching = watches[falsified];
      steps += watching.length;
      let kept = 0;
      for (let index = 0; index < watching.length; index++) {
        const clause = watching[index];
        const other = clause[0] ^ clause[1] ^ falsified;
        if (!conflict && values[other] <= 0) {
          let at = 2;
          while (at < clause.length && values[clause[at]] < 0) at++;
          steps += at >> 2;
          clause[0] = other;
          if (at < clause.length) {
            watches[(clause[1] = clause[at])].push(clause);
            clause[at] = falsified;
            continue;
          }
          clause[1] = falsified;
          if (values[other] < 0) conflict = clause;
          else this.assign(other, clause);
        }
        watching[kept++] = clause;
      }
      while (watching.length > kept) watching.pop();
    }
    this.budget.spend(1 + steps);
    return conflict;
  }

  isAssigned(node: Node): boolean {
    return this.values[2 * node] !== 0;
  }

  private watch(clause: Clause): void {
    this.watches[clause[0]].push(clause);
    this.watches[clause[1]].push(clause);
  }

  private assign(literal: Literal, reason: Clause | undefined): void {
    this.values[literal] = 1;
    this.values[not(literal)] = -1;
    this.levels[nodeOf(literal)] = this.level;
    this.reasons[nodeOf(literal)] = reason;
    this.trail.push(literal);
  }
}
