import { refuse } from "../../language/text/diagnostics.js";
import { formatTerm } from "../../language/overture/format.js";
import { parseReplacement, readExpression } from "../../language/program/fragments.js";
import type { Adversary } from "../../language/overture/interpreter.js";
import type { Program } from "../../language/program/program.js";
import { type Protocol, assignmentOf, clientsOf } from "../../language/overture/protocol.js";
import type { Span } from "../../language/text/source.js";
import type { Term } from "../../language/overture/terms.js";
import { type Client, type Variable, noClient } from "../../language/overture/variables.js";
import { chosenCoalition } from "../coalitions.js";
import type { AdversaryReport } from "./results.js";

export interface AdversaryRequest {
  readonly corrupt?: readonly Client[];
  /** Each is `VAR=EXPR`. */
  readonly tamper?: readonly string[];
}

/** Whether a coalition holds a variable just before a command. */
export function holdsBefore(
  protocol: Protocol,
  corrupt: ReadonlySet<Client>,
  variable: Variable,
  command: number,
): boolean {
  const owner = protocol.variables.owners[variable];
  return (owner === noClient || corrupt.has(owner)) && protocol.assignedAt[variable] < command;
}

function checkReplacement(
  protocol: Protocol,
  corrupt: ReadonlySet<Client>,
  target: Variable,
  value: Term,
  span: Span,
): void {
  const { variables, terms, assignedAt } = protocol;
  const { client, transfer, value: honest } = assignmentOf(protocol, target)!;
  const name = variables.format(target);
  if (!corrupt.has(client)) {
    refuse(
      "bad-tampering",
      `Client ${client} ${transfer ? "offers" : "computes"} ${name}, and it is not corrupt.`,
      {
        span,
        hint: `Tamper with something that a corrupt client computes, or add ${client} to --corrupt.`,
      },
    );
  }
  const hidden = terms
    .variablesIn(value)
    .find((read) => !holdsBefore(protocol, corrupt, read, assignedAt[target]));
  if (hidden === undefined) return;
  if (hidden === target) {
    const hint = `To change what would be sent, write it out: ${formatTerm(protocol, honest, { maxLength: 200 })} + 1.`;
    refuse("bad-tampering", `${name} has no value yet, so its replacement cannot read it.`, {
      span,
      hint: transfer ? undefined : hint,
    });
  }
  const why = holdsBefore(protocol, corrupt, hidden, Infinity)
    ? `it is assigned after ${name}`
    : `client ${variables.owners[hidden]} holds it, and is honest`;
  refuse("bad-tampering", `The coalition cannot read ${variables.format(hidden)}: ${why}.`, {
    span,
    hint: "A replacement may read the corrupt clients' inputs, and their messages and the reveals so far.",
  });
}

/** Undefined when no client is corrupt. Throws `InputError`. */
export function adversaryOf(
  program: Program,
  protocol: Protocol,
  request: AdversaryRequest,
): Adversary | undefined {
  const { corrupt: named, tamper = [] } = request;
  if (named === undefined && tamper.length === 0) return undefined;
  if (named === undefined) {
    refuse("bad-tampering", "Only a corrupt client can tamper.", {
      hint: "Name the coalition, as in --corrupt 2.",
    });
  }
  const corrupt = new Set(chosenCoalition(clientsOf(protocol), named));
  const replacements = new Map<Variable, Term>();
  for (const text of tamper) {
    const { target, value } = parseReplacement(program, protocol, text, "--tamper");
    const span = readExpression(text, "--tamper");
    if (replacements.has(target))
      refuse("bad-tampering", `${protocol.variables.format(target)} is replaced twice.`, { span });
    checkReplacement(protocol, corrupt, target, value, span);
    replacements.set(target, value);
  }
  return { corrupt, replacements };
}

export function describeAdversary(protocol: Protocol, { corrupt, replacements }: Adversary): AdversaryReport {
  const { assignedAt, variables } = protocol;
  return {
    corrupt: [...corrupt],
    tamper: [...replacements]
      .sort(([first], [second]) => assignedAt[first] - assignedAt[second])
      .map(([target, value]) => `${variables.format(target)}=${formatTerm(protocol, value)}`),
  };
}
