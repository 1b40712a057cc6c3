import type { Budget } from "../../algebra/budget.js";
import { Activity } from "./activity.js";
import { type Circuit, Kind, type Literal, type Node, low, nodeOf, not } from "./circuit.js";
import { type Clause, Clauses } from "./clauses.js";

/** Values for some inputs, by their numbers. It works with the others at 0. */
export type Pattern = ReadonlyMap<number, boolean>;

const firstRestart = 64;

const briefSteps = 30_000;

/** Inputs that make the target true, if the question is easy. */
export function searchBriefly(
  circuit: Circuit,
  target: Literal,
  budget: Budget,
): Pattern | "impossible" | undefined {
  if (target === low) return "impossible";
  return budget.attempt(() => {
    budget.spend(8 * circuit.count);
    return new Sat(circuit, circuit.count, budget).solve([target], Infinity);
  }, briefSteps);
}

/** Conflict-driven search over the gates of a growing circuit. What it learns in one call serves the next. */
export class Sat {
  private readonly clauses: Clauses;
  private readonly activity: Activity;
  private readonly isLoaded: Uint8Array;
  private readonly isSeen: Uint8Array;
  /** The value that each node last had. */
  private readonly phases: Uint8Array;
  /** The latest call whose cone had the node. */
  private readonly calls: Int32Array;
  private call = 0;

  constructor(
    private readonly circuit: Circuit,
    capacity: number,
    private readonly budget: Budget,
  ) {
    this.clauses = new Clauses(capacity, budget);
    this.activity = new Activity(capacity);
    this.isLoaded = new Uint8Array(capacity);
    this.isSeen = new Uint8Array(capacity);
    this.phases = new Uint8Array(capacity);
    this.calls = new Int32Array(capacity);
  }

  /** Inputs that make all the literals true. Undefined after that many conflicts. */
  solve(targets: readonly Literal[], mostConflicts: number): Pattern | "impossible" | undefined {
    const { circuit, clauses } = this;
    clauses.backtrack(0, this.release);
    const cone = circuit.cone(targets);
    this.budget.spend(cone.length);
    this.call++;
    for (const node of cone) {
      this.calls[node] = this.call;
      if (!this.isLoaded[node] && circuit.isGate(node)) this.load(node);
    }
    this.activity.reset(cone);
    const isMet = this.search(targets, mostConflicts);
    if (!isMet) return isMet === false ? "impossible" : undefined;
    const inputs = cone.filter((node) => !circuit.isGate(node));
    return new Map(inputs.map((node) => [circuit.lefts[node], clauses.values[2 * node] > 0]));
  }

  private readonly release = (literal: Literal): void => {
    const node = nodeOf(literal);
    this.phases[node] = not(literal) & 1;
    if (this.calls[node] === this.call) this.activity.insert(node);
  };

  private load(gate: Node): void {
    const { circuit, clauses } = this;
    const [output, left, right] = [2 * gate, circuit.lefts[gate], circuit.rights[gate]];
    this.isLoaded[gate] = 1;
    this.budget.spend(8);
    clauses.add([output, not(left), circuit.kinds[gate] === Kind.And ? not(right) : right]);
    if (circuit.kinds[gate] === Kind.And) {
      clauses.add([not(output), left]);
      clauses.add([not(output), right]);
    } else {
      clauses.add([output, left, not(right)]);
      clauses.add([not(output), left, right]);
      clauses.add([not(output), not(left), not(right)]);
    }
  }

  /** It decides only within the targets' cone: the other gates follow from the inputs, whatever those are. */
  private search(targets: readonly Literal[], mostConflicts: number): boolean | undefined {
    const { clauses, activity } = this;
    for (let conflicts = 0, restart = firstRestart; ;) {
      const conflict = clauses.propagate();
      if (conflict) {
        const learnt = this.analyse(conflict);
        clauses.backtrack(learnt.length > 1 ? clauses.levels[nodeOf(learnt[1])] : 0, this.release);
        clauses.learn(learnt);
        activity.age();
        conflicts++;
      } else if (clauses.level < targets.length) {
        if (clauses.values[targets[clauses.level]] < 0) return false;
        clauses.decide(targets[clauses.level]);
      } else if (conflicts > mostConflicts) return undefined;
      else if (conflicts >= restart) {
        restart = conflicts + firstRestart + (conflicts >> 3);
        clauses.backtrack(targets.length, this.release);
      } else {
        let node = activity.pop();
        while (node !== undefined && clauses.isAssigned(node)) node = activity.pop();
        if (node === undefined) return true;
        clauses.decide(not(2 * node + this.phases[node]));
      }
    }
  }

  /** Resolves the conflict with reasons until one literal of the current level is left. */
  private analyse(conflict: Clause): Clause {
    const { isSeen } = this;
    const { trail, levels, reasons, level } = this.clauses;
    const earlier: Literal[] = [];
    let at = trail.length;
    for (let clause = conflict, open = 0; ; clause = reasons[nodeOf(trail[at])]!) {
      for (let index = clause === conflict ? 0 : 1; index < clause.length; index++) {
        const node = nodeOf(clause[index]);
        if (isSeen[node] || levels[node] === 0) continue;
        isSeen[node] = 1;
        this.activity.bump(node);
        if (levels[node] === level) open++;
        else earlier.push(clause[index]);
      }
      do at--;
      while (!isSeen[nodeOf(trail[at])]);
      isSeen[nodeOf(trail[at])] = 0;
      if (--open === 0) break;
    }
    const isCovered = (literal: Literal): boolean =>
      isSeen[nodeOf(literal)] === 1 || levels[nodeOf(literal)] === 0;
    const needed = earlier.filter((literal) => !reasons[nodeOf(literal)]?.every(isCovered));
    for (const literal of earlier) isSeen[nodeOf(literal)] = 0;
    this.budget.spend(trail.length - at + 4 * earlier.length);
    return [
      not(trail[at]),
      ...needed.sort((first, second) => levels[nodeOf(second)] - levels[nodeOf(first)]),
    ];
  }
}
