// What a protocol must prove, and where.
import type { Call, Protocol } from "../../language/overture/protocol.js";
import type { Span } from "../../language/text/source.js";
import { type Formula, Op, type Terms } from "../../language/overture/terms.js";
import type { ObligationKind } from "./results.js";

/** A place in a run: so many commands have run, and so many calls have begun. Between commands, `calls` is infinite. */
export interface Point {
  readonly commands: number;
  readonly calls: number;
}

export interface Obligation {
  readonly kind: ObligationKind;
  readonly point: Point;
  /** All that its command or contract asks. */
  readonly whole: Formula;
  /** The conjuncts of `whole` that are left to prove. */
  readonly conjuncts: readonly Formula[];
  /** Its command, call or contract, and the call that holds that. */
  readonly origin: { readonly span: Span; readonly call: number };
  /** The call in the function's own body that asks for it; -1 if the body itself does. */
  readonly owedTo: number;
}

export function endOf({ commands }: Protocol): Point {
  return { commands: commands.length, calls: Infinity };
}

function make(protocol: Protocol, parts: Omit<Obligation, "conjuncts">): Obligation {
  return { ...parts, conjuncts: protocol.terms.conjuncts(parts.whole) };
}

export function finalObligation(protocol: Protocol, whole: Formula, span: Span): Obligation {
  return make(protocol, {
    kind: "post",
    point: endOf(protocol),
    whole,
    origin: { span, call: -1 },
    owedTo: -1,
  });
}

function preconditionOf(protocol: Protocol, index: number, owedTo: number): Obligation | undefined {
  const origin = protocol.calls[index];
  if (origin.precondition === undefined) return undefined;
  const point = { commands: origin.start, calls: index };
  return make(protocol, { kind: "pre", point, whole: origin.precondition, origin, owedTo });
}

function claimOf(protocol: Protocol, index: number): [ObligationKind, Formula] | undefined {
  const { terms } = protocol;
  const command = protocol.commands[index];
  if (command.kind === "assert") return ["assert", command.condition];
  if (command.kind === "hint")
    return ["hint", terms.make(Op.Equal, terms.variable(command.target), command.value)];
  if (command.kind === "assume" || !command.transfer) return undefined;
  const [zero, one] = [terms.constant(0n), terms.constant(1n)];
  const bits = command.transfer.choices.map((choice) =>
    terms.make(Op.Or, terms.make(Op.Equal, choice, zero), terms.make(Op.Equal, choice, one)),
  );
  return ["bit", terms.all(bits)];
}

function obligationOf(protocol: Protocol, index: number, owedTo: number): Obligation | undefined {
  const claim = claimOf(protocol, index);
  const point = { commands: index, calls: Infinity };
  return (
    claim &&
    make(protocol, { kind: claim[0], point, whole: claim[1], origin: protocol.commands[index], owedTo })
  );
}

/** A call copies a formula node for node, so walking both finds the copy of each conjunct, even if copies coincide. */
function copiesOf(original: Obligation, from: Terms, copy: Formula, to: Terms): Formula[] {
  const copies = new Map([[original.whole, copy]]);
  for (const [formula, copied] of copies) {
    if (from.op(formula) !== Op.And) continue;
    copies.set(from.left(formula), to.left(copied)).set(from.right(formula), to.right(copied));
  }
  return [...new Set(original.conjuncts.map((conjunct) => copies.get(conjunct)!))];
}

/** An inferred precondition: the obligations that a function leaves to its callers. */
export interface Deferred {
  readonly terms: Terms;
  readonly obligations: readonly Obligation[];
}

/** A deferred obligation is proved where it stands inside the call, so it needs no rewriting in terms of inputs. */
function inherited(protocol: Protocol, call: number, original: Obligation, from: Terms): Obligation {
  const copy =
    original.kind === "pre"
      ? preconditionOf(protocol, call + 1 + original.point.calls, call)!
      : obligationOf(protocol, protocol.calls[call].start + original.point.commands, call)!;
  return { ...copy, conjuncts: copiesOf(original, from, copy.whole, protocol.terms) };
}

/** In program order, without the postcondition. Callees have answered for all else inside their calls. */
export function obligationsOf(protocol: Protocol, deferredBy: (call: Call) => Deferred): Obligation[] {
  const { commands, calls } = protocol;
  const obligations: Obligation[] = [];
  const add = (obligation: Obligation | undefined): void => void (obligation && obligations.push(obligation));
  for (let command = 0, call = 0; command < commands.length || call < calls.length;) {
    if (calls[call]?.start !== command) {
      add(obligationOf(protocol, command++, -1));
      continue;
    }
    add(preconditionOf(protocol, call, call));
    const deferred = deferredBy(calls[call]);
    for (const original of deferred.obligations) add(inherited(protocol, call, original, deferred.terms));
    command = calls[call].end;
    call += 1 + calls[call].descendants;
  }
  return obligations;
}
