// Most of a circuit only feeds products that fresh pads mask. What those variables are does not matter, only what is in them.
import type { Polynomial } from "../../../algebra/polynomial.js";
import { partsOfMux } from "../../../algebra/expansion.js";
import { type Protocol, assignmentOf } from "../../../language/overture/protocol.js";
import { Op, type Term, arityOf } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { FormTable } from "../../confidentiality/form-table.js";
import { Has } from "./atoms.js";
import type { Setting } from "./setting.js";

const done = 128;

/** Pads and the relations between shares are seldom more assignments than this away from where they are needed. */
const depth = 5;

/**
 * By variable: whether a skeletal walk evaluates it. Those are `variables`, and what is added into them or into `roots`
 * within a few steps. With a focus it is any number of steps, and all in the focus too.
 */
export function skeletonOf(
  { protocol, manner: { focus } }: Setting,
  variables: readonly Variable[],
  roots: readonly Term[],
): Uint8Array {
  const { terms, commands } = protocol;
  const isEvaluated = new Uint8Array(protocol.variables.count);
  const isVisited = new Uint8Array(terms.count);
  const waiting = [...roots];
  let nearest = variables;
  for (let step = 0; (focus || step < depth) && nearest.length + waiting.length > 0; step++) {
    for (const variable of nearest) {
      isEvaluated[variable] = 1;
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
  for (const command of focus ? commands.slice(focus.first, focus.last + 1) : [])
    if (command.kind === "assign") isEvaluated[command.target] = 1;
  return isEvaluated;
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
  /** By variable: the flags of all that it depends on, with `done`. */
  private readonly flags: Uint8Array;

  constructor(
    private readonly setting: Setting,
    private readonly forms: FormTable,
  ) {
    this.flags = new Uint8Array(setting.protocol.variables.count);
  }

  /**
   *   x is some function of symbols
   *   ──────────────────────────────────────────────────────────────────
   *   x is a symbol with their flags; the hidden ones count as secrets
   *
   * Nothing can look inside it, so no value in it may be a pad, or be drawn, from here on.
   */
  of(variable: Variable): Polynomial {
    const { algebra, ring } = this.setting;
    algebra.atoms.flags[variable] = this.behind(variable);
    return ring.variable(variable);
  }

  /**
   *   x = k·u + φ as written     u is an input     φ has a secret
   *   ───────────────────────────────────────────────────────────
   *   φ is a symbol, as above
   *
   * It spares the products of an oblivious transfer whose rows all have the pad u. If φ holds u too, u is no pad any more.
   */
  besidePad(variable: Variable, isPad: (input: Variable) => boolean): Polynomial | undefined {
    const { protocol, algebra, ring } = this.setting;
    const { reads, shape } = this.forms.of(variable);
    const place = reads.findIndex(
      (read, at) => shape.additive[at] && protocol.assignedAt[read] < 0 && isPad(read),
    );
    if (place < 0) return undefined;
    const flags = reads.reduce((found, read, at) => (at === place ? found : found | this.behind(read)), 0);
    if (!(flags & Has.Secret)) return undefined;
    const padded = ring.scale(ring.variable(reads[place]), shape.multiples[place]);
    const rest = algebra.atoms.symbol(flags, ring.subtract(ring.variable(variable), padded));
    return ring.add(padded, ring.variable(rest));
  }

  private behind(root: Variable): number {
    const { flags, forms } = this;
    const { protocol, algebra } = this.setting;
    for (const stack = [root]; stack.length > 0;) {
      const height = stack.length;
      const variable = stack[height - 1];
      const own = algebra.atoms.flags[variable];
      if (flags[variable]) stack.pop();
      else if (protocol.assignedAt[variable] < 0) flags[variable] = done | this.inInput(variable);
      else if (own !== Has.Nothing) flags[variable] = done | own;
      else {
        let found = done;
        for (let place = forms.readCount(variable) - 1; place >= 0; place--) {
          const read = forms.read(variable, place);
          found |= flags[read];
          if (!flags[read]) stack.push(read);
        }
        if (stack.length === height) flags[variable] = found;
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
