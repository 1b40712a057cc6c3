// Loops make a program's size unknown until it is expanded, so the work is counted as it is done.
import type { Control } from "../../system/control.js";
import { formatCount, limits } from "../text/limits.js";
import { type Expression, childrenOf } from "../parsing/syntax.js";
import { type Frame, type Range, type Site, refuseAt } from "./sites.js";

/** What the functions so far have taken of the limits that all share. */
export class Spent {
  variables = 0;
  terms = 0;
  commands = 0;
  operators = 0;
  instances = 0;
}

export function refuseTotal(site: Site, limit: number, what: string): never {
  refuseAt(site, "too-large", `With this, the functions expand to more than ${formatCount(limit)} ${what}.`);
}

export function refuseOwn(site: Site, limit: number, what: string): never {
  refuseAt(site, "too-large", `With this, the function expands to more than ${formatCount(limit)} ${what}.`);
}

/** How many values a node makes that may be kept. Leaves and joined names cost time alone. */
function weightOf(node: Expression): number {
  if (node.kind === "chain") return node.operators[0] === "++" ? 0 : node.operators.length;
  if (node.kind === "vector") return node.bits.length;
  return node.kind === "number" || node.kind === "string" || node.kind === "identifier" ? 0 : 1;
}

function mayMention(node: Expression, names: readonly string[]): boolean {
  if (node.kind === "identifier") return names.includes(node.name);
  return (
    node.kind === "loop" || node.kind === "if" || childrenOf(node).some((child) => mayMention(child, names))
  );
}

/** Its turns, times those of the loops right around it that cannot change its bounds, or those between. */
function certainTurns(range: Range, caller: Frame | undefined): bigint {
  let { node: inner, turns } = range;
  const bounds = [inner.first, inner.last];
  for (let frame = caller; frame && "range" in frame; frame = frame.caller) {
    const outer = frame.range.node;
    const lets = outer.body.flatMap((statement) =>
      statement.kind === "bind" ? [statement.binding.name] : [],
    );
    if (!outer.body.includes(inner) || bounds.some((bound) => mayMention(bound, [outer.counter, ...lets])))
      break;
    bounds.push(outer.first, outer.last);
    [inner, turns] = [outer, turns * frame.range.turns];
  }
  return turns;
}

const large = 1n << BigInt(limits.fieldBits);

/** The work of evaluating one function. */
export class Meter {
  private operators = 0;
  private turns = 0n;
  private nextCheckpoint = 0;

  constructor(
    private readonly spent: Spent,
    private readonly control: Control,
  ) {}

  operator(span: Expression, frame: Site["frame"]): void {
    if ((this.operators += weightOf(span)) > limits.operators)
      refuseOwn({ span, frame }, limits.operators, "operators");
    this.steps(1, span, frame);
  }

  /** Arithmetic on a large number takes as long as many operators. */
  number<Found>(value: Found, span: Site["span"], frame: Site["frame"]): Found {
    if (typeof value === "bigint" && (value > large || value < -large))
      this.steps(limits.numberBits / 64, span, frame);
    return value;
  }

  steps(count: number, span: Site["span"], frame: Site["frame"]): void {
    const total = (this.spent.operators += count);
    if (total > limits.codebaseOperators) refuseTotal({ span, frame }, limits.codebaseOperators, "operators");
    if (total < this.nextCheckpoint) return;
    this.nextCheckpoint = total + 16_384;
    this.control.checkpoint();
  }

  /** Before the first of them. */
  loop(range: Range, frame: Frame | undefined): void {
    const { node, turns } = range;
    if ((this.turns += turns) <= limits.turns && certainTurns(range, frame) <= limits.turns) return;
    refuseOwn({ span: { ...node.last, start: node.start }, frame }, limits.turns, "turns of loops");
  }
}
