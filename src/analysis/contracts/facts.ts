// What is known at each point of a protocol, and the part of it that bears on a goal.
import type { Assignment, Call, Protocol } from "../../language/overture/protocol.js";
import { type Formula, Op } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Obligation, Point } from "./obligations.js";

/** Which facts a proof may use. */
export interface Standpoint {
  readonly point: Point;
  /** The functions whose bodies stand in for their postconditions. */
  readonly unfolded: ReadonlySet<string> | "all";
  /** The whole inferred precondition counts, and not only what arose before the point. */
  readonly underInferred: boolean;
  /** Every assumed contract counts, later ones too. This finds witnesses, and proves nothing. */
  readonly allAssumed?: boolean;
}

/** How far from the goal to gather facts. Leaving facts out never makes a false goal provable. */
export interface Reach {
  /** Every constraint, and not only those that the goal's variables lead to. */
  readonly everything?: boolean;
  /** Follows no variable that many constraints mention, such as a global MAC key. */
  readonly avoidHubs?: boolean;
  readonly depth?: number;
  readonly maxFacts?: number;
}

export interface Slice {
  /** In program order. */
  readonly assumptions: Formula[];
  /** The functions whose postconditions hid something. */
  readonly folded: ReadonlySet<string>;
  /** Neither `depth` nor `maxFacts` cut it short. */
  readonly complete: boolean;
}

/** Any fact but an assignment. */
interface Constraint {
  readonly source: "precondition" | "inferred" | "assert" | "assume" | "post";
  readonly formula: Formula;
  readonly point: Point;
  /** The call that holds the command, or whose postcondition it is. */
  readonly call: number;
}

const hubSize = 16;

function append<Key>(lists: Map<Key, Constraint[]>, key: Key, constraint: Constraint): void {
  const known = lists.get(key);
  if (known) known.push(constraint);
  else lists.set(key, [constraint]);
}

export class Facts {
  /** The inferred precondition so far. */
  readonly inferred: Obligation[] = [];
  private readonly constraints: Constraint[] = [];
  private readonly byFormula = new Map<Formula, Constraint[]>();
  /** Of the first `indexed` constraints. A chain of gates whose contracts fit word for word never needs it. */
  private readonly constraintsOn = new Map<Variable, Constraint[]>();
  private indexed = 0;
  /** Nor does it need the postconditions of calls inside calls. */
  private hasInnerCalls = false;
  /** Calls of the body whose callee is not proved, or whose precondition is not. */
  private readonly doubted = new Set<number>();

  /** `isUnconditional` tells of a call that its function is proved or assumed, and asks nothing of its callers. */
  constructor(
    private readonly protocol: Protocol,
    private readonly isUnconditional: (call: Call) => boolean,
  ) {
    const { commands, precondition } = protocol;
    if (precondition) this.add("precondition", precondition.formula, { commands: -1, calls: 0 }, -1);
    commands.forEach((command, index) => {
      if (command.kind !== "assume") return;
      this.add("assume", command.condition, { commands: index, calls: Infinity }, command.call);
    });
    this.addPostconditions(({ call }) => call < 0);
  }

  infer(obligation: Obligation): void {
    this.inferred.push(obligation);
    for (const conjunct of obligation.conjuncts) this.add("inferred", conjunct, obligation.point, -1);
  }

  /** A run that gets past an assert has met it. One that is proved adds nothing, and is left out. */
  passAssert(index: number): void {
    const command = this.protocol.commands[index];
    if (command.kind === "assert")
      this.add("assert", command.condition, { commands: index, calls: Infinity }, -1);
  }

  /** From now on, only the body of this call counts. */
  doubt(call: number): void {
    if (this.doubted.has(call)) return;
    this.doubted.add(call);
    const { start, end } = this.protocol.calls[call];
    for (let index = start; index < end; index++) this.passAssert(index);
  }

  /** Whether the formula is itself one of the facts. */
  states(formula: Formula, standpoint: Standpoint): boolean {
    const isUsable = (constraint: Constraint): boolean =>
      this.counts(constraint, standpoint) &&
      (constraint.source !== "assume" || this.foldedAround(constraint.call, standpoint) < 0);
    return this.byFormula.get(formula)?.some(isUsable) ?? false;
  }

  slice(goal: Formula, standpoint: Standpoint, reach: Reach = {}): Slice {
    if (!this.hasInnerCalls) this.addPostconditions(({ call }) => call >= 0);
    this.hasInnerCalls = true;
    while (this.indexed < this.constraints.length) this.index(this.constraints[this.indexed++]);
    const { terms, commands, assignedAt } = this.protocol;
    const { depth = Infinity, maxFacts = Infinity } = reach;
    const included = new Set<Formula>();
    const placed: { formula: Formula; position: number }[] = [];
    const folded = new Set<string>();
    const seen = new Set<Variable>();
    let next: Formula[] = [goal];
    const include = (formula: Formula, position: number): void => {
      if (included.has(formula)) return;
      included.add(formula);
      placed.push({ formula, position });
      next.push(formula);
    };
    const isHidden = (call: number): boolean => {
      const around = this.foldedAround(call, standpoint);
      if (around >= 0) folded.add(this.protocol.calls[around].function);
      return around >= 0;
    };
    const consider = (constraint: Constraint): void => {
      if (
        !this.counts(constraint, standpoint) ||
        (constraint.source === "assume" && isHidden(constraint.call))
      )
        return;
      include(constraint.formula, constraint.point.commands + 0.5);
    };
    const follow = (variable: Variable): void => {
      seen.add(variable);
      const index = assignedAt[variable];
      if (index >= 0 && !isHidden(commands[index].call)) {
        include(terms.make(Op.Equal, terms.variable(variable), (commands[index] as Assignment).value), index);
      }
      const constraints = this.constraintsOn.get(variable) ?? [];
      if (constraints.length <= hubSize) constraints.forEach(consider);
      else if (!reach.avoidHubs)
        for (let at = 0; at < constraints.length && placed.length <= maxFacts; at++)
          consider(constraints[at]);
    };

    if (reach.everything) this.constraints.forEach(consider);
    for (let layer = 0; layer < depth && next.length > 0 && placed.length <= maxFacts; layer++) {
      const reached = terms.reachable(next).filter((term) => terms.op(term) === Op.Variable);
      next = [];
      for (const term of reached) if (!seen.has(terms.variableOf(term))) follow(terms.variableOf(term));
    }
    const assumptions = placed.sort((a, b) => a.position - b.position).map(({ formula }) => formula);
    return { assumptions, folded, complete: next.length === 0 };
  }

  private addPostconditions(isWanted: (call: Call) => boolean): void {
    this.protocol.calls.forEach((call, index) => {
      if (call.postcondition !== undefined && isWanted(call) && !this.isAssumed(index))
        this.add("post", call.postcondition, { commands: call.end - 1, calls: Infinity }, index);
    });
  }

  private add(source: Constraint["source"], whole: Formula, point: Point, call: number): void {
    for (const formula of this.protocol.terms.conjuncts(whole)) {
      const constraint = { source, formula, point, call };
      this.constraints.push(constraint);
      append(this.byFormula, formula, constraint);
    }
  }

  /** A postcondition is reached from what the call assigns, so that a slice runs backwards only. */
  private index(constraint: Constraint): void {
    const { terms, calls, assignedAt } = this.protocol;
    const mentioned = terms.variablesIn(constraint.formula);
    const call = constraint.source === "post" ? calls[constraint.call] : undefined;
    const own = mentioned.filter(
      (variable) => call && assignedAt[variable] >= call.start && assignedAt[variable] < call.end,
    );
    for (const variable of own.length > 0 ? own : mentioned) append(this.constraintsOn, variable, constraint);
  }

  private counts({ source, point, call }: Constraint, standpoint: Standpoint): boolean {
    const here = standpoint.point;
    const isEarlier = point.commands < here.commands;
    switch (source) {
      case "precondition":
        return true;
      case "inferred":
        // Obligations are taken in order, so until all are inferred, those that are known are the earlier ones.
        return (
          standpoint.underInferred ||
          isEarlier ||
          (point.commands === here.commands && point.calls < here.calls)
        );
      case "assert":
        return isEarlier;
      case "assume":
        return standpoint.allAssumed === true || (isEarlier && this.isTrusted(call));
      case "post":
        return this.foldedAround(call, standpoint) === call;
    }
  }

  private isAssumed(call: number): boolean {
    const first = this.protocol.commands[this.protocol.calls[call].start];
    return first?.kind === "assume" && first.call === call;
  }

  /** Its contract may be relied on once it has returned. */
  private isTrusted(call: number): boolean {
    const { calls } = this.protocol;
    if (call < 0 || this.doubted.size === 0 || this.isUnconditional(calls[call])) return true;
    let outermost = call;
    while (calls[outermost].call >= 0) outermost = calls[outermost].call;
    return !this.doubted.has(outermost);
  }

  /** The outermost call, of this one and those around it, that is known by its postcondition alone; or -1. */
  private foldedAround(innermost: number, { point, unfolded }: Standpoint): number {
    if (unfolded === "all") return -1;
    const { calls } = this.protocol;
    let found = -1;
    for (let index = innermost; index >= 0; index = calls[index].call) {
      const call = calls[index];
      const hasReturned = call.end <= point.commands && index + call.descendants < point.calls;
      if (!hasReturned) break;
      const hasContract = call.postcondition !== undefined && !this.isAssumed(index);
      if (hasContract && !unfolded.has(call.function) && this.isTrusted(index)) found = index;
    }
    return found;
  }
}
