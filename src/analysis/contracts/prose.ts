// Obligations and their outcomes, in words.
import { formatTerm } from "../../language/overture/format.js";
import { type Protocol, callsLeadingTo } from "../../language/overture/protocol.js";
import { placeOf } from "../../language/text/source.js";
import type { Term } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Obligation } from "./obligations.js";
import type { ObligationReport } from "./results.js";

export const claimLength = 1_000;

export function listOf(items: Iterable<string>): string {
  const all = [...items];
  return all.length < 2 ? all.join("") : `${all.slice(0, -1).join(", ")} and ${all.at(-1)}`;
}

/** To a caller, whatever a callee leaves to it is a precondition, and its place is the call. */
export function headingOf(
  protocol: Protocol,
  obligation: Obligation,
  maxLength = claimLength,
): Omit<ObligationReport, "verdict"> {
  const { kind, conjuncts, origin, owedTo } = obligation;
  const claim = formatTerm(protocol, protocol.terms.all(conjuncts), { maxLength });
  const call = protocol.calls[owedTo];
  if (!call) return { kind, ...placeOf(origin.span), claim };
  const calls = origin === call ? {} : { calls: callsLeadingTo(protocol.calls, origin) };
  return { kind: "pre", ...placeOf(call.span), claim, callee: call.function, ...calls };
}

export function nameOf({ kind, callee, line }: ObligationReport): string {
  const names = {
    pre: `the precondition of ${callee}`,
    assert: "the assert",
    hint: "the hint",
    bit: "the OT choice",
    post: "the postcondition",
    ideal: "the ideal",
  };
  return `${names[kind]} at line ${line}`;
}

export function unfoldingNote(names: readonly string[], wasUndecided: boolean): string {
  const [contracts, say, bodies] =
    names.length === 1
      ? ["postcondition", "says", "its body was"]
      : ["postconditions", "say", "their bodies were"];
  return wasUndecided
    ? `The solver gave no answer from the ${contracts} of ${listOf(names)}, so ${bodies} used.`
    : `The ${contracts} of ${listOf(names)} ${say} too little here, so ${bodies} used.`;
}

/** With assigned variables replaced by what they are assigned, since a precondition speaks of inputs. */
export function formatInferred(protocol: Protocol, inferred: readonly Obligation[]): string[] {
  const { terms, commands } = protocol;
  const expanded = new Map<Variable, Term>();
  const done = new Map<Term, Term>();
  const expand = (term: Term): Term => terms.substitute(term, (variable) => expanded.get(variable), done);
  for (const command of commands.slice(0, inferred.at(-1)?.point.commands ?? 0)) {
    if (command.kind === "assign") expanded.set(command.target, expand(command.value));
  }
  const conjuncts = new Set(inferred.flatMap(({ conjuncts }) => conjuncts.map(expand)));
  return [...conjuncts].map((conjunct) => formatTerm(protocol, conjunct, { maxLength: claimLength }));
}
