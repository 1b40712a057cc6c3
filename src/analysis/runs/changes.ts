// What a coalition can change: a value that it computes, a row that it offers in an OT, or its choice in one.
import type { Adversary } from "../../language/overture/interpreter.js";
import { type Assignment, type Protocol, assignmentOf } from "../../language/overture/protocol.js";
import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Client, Variable } from "../../language/overture/variables.js";

/** `position` counts from 0, as in `Transfer`. */
export interface Part {
  readonly of: "options" | "choices";
  readonly position: number;
}

/** Without a part, an OT's result is replaced whatever the choice. */
export interface Site {
  readonly target: Variable;
  readonly part?: Part;
}

export interface Change extends Site {
  readonly value: Term;
}

export interface Tampering extends Adversary {
  /** In program order. */
  readonly changes: readonly Change[];
}

/** By name: `choice`, or `choice1` and `choice2`; then `row1` and on. */
export function partsOf({ transfer }: Assignment): Map<string, Part> {
  if (!transfer) return new Map();
  const { choices, options } = transfer;
  return new Map([
    ...choices.map((_, position): [string, Part] => [
      choices.length === 1 ? "choice" : `choice${position + 1}`,
      { of: "choices", position },
    ]),
    ...options.map((_, position): [string, Part] => [`row${position + 1}`, { of: "options", position }]),
  ]);
}

export function isSameSite(first: Site, second: Site): boolean {
  return (
    first.target === second.target &&
    first.part?.of === second.part?.of &&
    first.part?.position === second.part?.position
  );
}

/** As `--tamper` names it. */
export function formatSite(protocol: Protocol, site: Site): string {
  const { target } = site;
  const parts = site.part ? [...partsOf(assignmentOf(protocol, target)!)] : [];
  const named = parts.find(([, part]) => isSameSite({ target, part }, site));
  return protocol.variables.format(target) + (named ? `.${named[0]}` : "");
}

/** What the protocol prescribes there. */
export function honestTermAt(protocol: Protocol, { target, part }: Site): Term {
  const { value, transfer } = assignmentOf(protocol, target)!;
  return part ? transfer![part.of][part.position] : value;
}

/** The row that the choices select. */
export function selection(terms: Terms, choices: readonly Term[], options: readonly Term[]): Term {
  let rows = options;
  for (const choice of choices.toReversed())
    rows = rows.flatMap((row, index, all) => (index % 2 ? [terms.mux(choice, all[index - 1], row)] : []));
  return rows[0];
}

/** An OT gives one row. Taken as it is, a choice of 2 would give a mix of both. */
function asBit(terms: Terms, choice: Term): Term {
  if (terms.field.isBinary) return choice;
  if (terms.op(choice) === Op.Constant) return terms.constant(terms.constantOf(choice) === 0n ? 0n : 1n);
  return terms.make(Op.Multiply, choice, terms.make(Op.Inverse, choice));
}

/** It checks nothing: `adversaryOf` does. */
export function tamperingOf(
  protocol: Protocol,
  corrupt: ReadonlySet<Client>,
  changes: readonly Change[],
): Tampering {
  const { terms, assignedAt } = protocol;
  const replacements = new Map<Variable, Term>();
  const transfers = new Map<Variable, Record<Part["of"], Term[]>>();
  for (const { target, part, value } of changes) {
    if (!part) replacements.set(target, value);
    else {
      const { choices, options } = transfers.get(target) ?? assignmentOf(protocol, target)!.transfer!;
      const changed = { choices: [...choices], options: [...options] };
      changed[part.of][part.position] = part.of === "choices" ? asBit(terms, value) : value;
      transfers.set(target, changed);
    }
  }
  for (const [target, { choices, options }] of transfers)
    replacements.set(target, selection(terms, choices, options));
  const inOrder = changes.toSorted((first, second) => assignedAt[first.target] - assignedAt[second.target]);
  return { corrupt, replacements, changes: inOrder };
}
