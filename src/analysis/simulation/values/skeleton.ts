// Most of a circuit only feeds products that fresh pads mask. What those variables are does not matter, only what is in them.
import type { Polynomial } from "../../../algebra/polynomial.js";
import { partsOfMux } from "../../../algebra/expansion.js";
import { type Protocol, assignmentOf } from "../../../language/overture/protocol.js";
import { Op, type Term, arityOf } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { Has } from "./atoms.js";
import type { Setting } from "./setting.js";

const done = 128;

/** Pads and the relations between shares are seldom more assignments than this away from where they are needed. */
const depth = 5;

/** By variable: whether it is one of `variables`, or is added, within a few steps, into one of them or of `roots`. */
export function linearCone(
  protocol: Protocol,
  variables: readonly Variable[],
  roots: readonly Term[],
): Uint8Array {
  const { terms } = protocol;
  const isInCone = new Uint8Array(protocol.variables.count);
  const isVisited = new Uint8Array(terms.count);
  const waiting = [...roots];
  let nearest = variables;
  for (let step = 0; step < depth; step++) {
    for (const variable of nearest) {
      isInCone[variable] = 1;
      const assignment = assignmentOf(protocol, variable);
      if (assignment) waiting.push(assignment.value);
    }
    const next: Variable[] = [];
    for (let term = waiting.pop(); term !== undefined; term = waiting.pop()) {
      if (isVisited[term]) continue;
      isVisited[term] = 1;
      if (terms.op(term) === Op.Variable) next.push(terms.variableOf(term));
      else waiting.push(...summandsOf(protocol, term));
    }
    nearest = next;
  }
  return isInCone;
}

/** The operands that are only added, times a constant, or chosen between. */
function summandsOf(protocol: Protocol, term: Term): Term[] {
  const { terms } = protocol;
  const [op, left, right] = [terms.op(term), terms.left(term), terms.right(term)];
  if (op === Op.Negate) return [left];
  if (op === Op.Multiply)
    return !isVarying(protocol, left) ? [right] : !isVarying(protocol, right) ? [left] : [];
  if (arityOf(op) < 2) return [];
  return (op === Op.Add && partsOfMux(terms, term)?.slice(1)) || [left, right];
}

const varying = new WeakMap<Protocol, Uint8Array>();

/** Whether the term has a variable. */
function isVarying(protocol: Protocol, root: Term): boolean {
  let hasVariable = varying.get(protocol);
  if (!hasVariable) {
    const { terms } = protocol;
    varying.set(protocol, (hasVariable = new Uint8Array(terms.count)));
    for (let term = 0; term < terms.count; term++) {
      const arity = arityOf(terms.op(term));
      if (arity === 0) hasVariable[term] = Number(terms.op(term) === Op.Variable);
      else
        hasVariable[term] =
          hasVariable[terms.left(term)] | (arity === 2 ? hasVariable[terms.right(term)] : 0);
    }
  }
  return hasVariable[root] === 1;
}

/** Symbols in the place of variables that were never evaluated. */
export class StandIns {
  /** By term: the flags of all that it depends on, with `done`. */
  private readonly flags: Uint8Array;

  constructor(private readonly setting: Setting) {
    this.flags = new Uint8Array(setting.protocol.terms.count);
  }

  /**
   *   x is some function of symbols
   *   ──────────────────────────────────────────────────────────────────
   *   x is a symbol with their flags; the hidden ones count as secrets
   *
   * Nothing can look inside it, so no value in it may be a pad, or be drawn, from here on.
   */
  of(variable: Variable): Polynomial {
    const { protocol, algebra, ring } = this.setting;
    algebra.atoms.flags[variable] = this.inTerm(assignmentOf(protocol, variable)!.value);
    return ring.variable(variable);
  }

  private inTerm(root: Term): number {
    const { flags } = this;
    const { protocol, algebra } = this.setting;
    const { terms, assignedAt } = protocol;
    for (const stack = [root]; stack.length > 0;) {
      const term = stack[stack.length - 1];
      const op = terms.op(term);
      let [left, right] = [terms.left(term), arityOf(op) === 2 ? terms.right(term) : terms.left(term)];
      if (flags[term]) stack.pop();
      else if (op === Op.Constant) flags[term] = done;
      else if (op === Op.Variable && assignedAt[left] < 0) flags[term] = done | this.inInput(left);
      else if (op === Op.Variable && algebra.atoms.flags[left] !== Has.Nothing)
        flags[term] = done | algebra.atoms.flags[left];
      else {
        if (op === Op.Variable) left = right = assignmentOf(protocol, left)!.value;
        if (flags[left] && flags[right]) flags[term] = flags[left] | flags[right];
        else stack.push(flags[left] ? right : left);
      }
    }
    return flags[root] & ~done;
  }

  private inInput(input: Variable): number {
    const { algebra, values, ring, inputs } = this.setting;
    const { atoms } = algebra;
    const isPlain = !inputs.definitions.has(input) && !atoms.isOutdated[input];
    if (isPlain && atoms.flags[input] !== Has.Hidden) return atoms.flags[input];
    const value = algebra.current(inputs.definitions.has(input) ? values.of(input) : ring.variable(input));
    const flags = atoms.in(value);
    if (!(flags & Has.Hidden)) return flags;
    algebra.reclassifyHidden(value, Has.Secret);
    return (flags & ~Has.Hidden) | Has.Secret;
  }
}
