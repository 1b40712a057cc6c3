import { refuse } from "../../language/text/diagnostics.js";
import { formatTerm } from "../../language/overture/format.js";
import { parseReplacement, readExpression } from "../../language/program/fragments.js";
import type { Named } from "../../language/parsing/syntax.js";
import type { Program } from "../../language/program/program.js";
import { type Protocol, assignmentOf, clientsOf } from "../../language/overture/protocol.js";
import type { Span } from "../../language/text/source.js";
import {
  type Client,
  type Variable,
  clientName,
  noClient,
  trustedClient,
} from "../../language/overture/variables.js";
import { chosenCoalition } from "../coalitions.js";
import {
  type Change,
  type Part,
  type Site,
  type Tampering,
  formatSite,
  honestTermAt,
  isSameSite,
  partsOf,
  tamperingOf,
} from "./changes.js";
import type { AdversaryReport } from "./results.js";

export interface AdversaryRequest {
  readonly corrupt?: readonly Client[];
  /** Each is `VAR=EXPR`, where `VAR` may name a part of an OT: `m["x"]@2.row1`, `m["x"]@2.choice`. */
  readonly tamper?: readonly string[];
}

/** Whether a coalition has seen a variable just before a command: it holds it, or it sent it. */
export function holdsBefore(
  protocol: Protocol,
  corrupt: ReadonlySet<Client>,
  variable: Variable,
  command: number,
): boolean {
  if (protocol.assignedAt[variable] >= command) return false;
  const owner = protocol.variables.owners[variable];
  if (owner === noClient || corrupt.has(owner)) return true;
  // The sender of an OT does not learn which row was taken.
  const assignment = assignmentOf(protocol, variable);
  return assignment !== undefined && !assignment.transfer && corrupt.has(assignment.client);
}

function partNamed(protocol: Protocol, target: Variable, span: Named): Part {
  const parts = partsOf(assignmentOf(protocol, target)!);
  const name = protocol.variables.format(target);
  if (parts.size === 0)
    refuse("bad-tampering", `${name} is not the result of an OT, so it has no ${span.name}.`, { span });
  return (
    parts.get(span.name) ??
    refuse("bad-tampering", `The OT of ${name} has no ${span.name}.`, {
      span,
      hint: `It has ${[...parts.keys()].join(", ")}.`,
    })
  );
}

function checkSite(protocol: Protocol, corrupt: ReadonlySet<Client>, site: Site, span: Span): void {
  const { client: sender, transfer } = assignmentOf(protocol, site.target)!;
  const receiver = protocol.variables.owners[site.target];
  const isChoice = site.part?.of === "choices";
  const client = isChoice ? receiver : sender;
  if (corrupt.has(client)) return;
  const does = isChoice ? "makes" : transfer ? "offers" : "computes";
  const [choice] = partsOf(assignmentOf(protocol, site.target)!).keys();
  const hint =
    transfer && corrupt.has(receiver)
      ? `The receiver can change its choice: ${protocol.variables.format(site.target)}.${choice}=1.`
      : client === trustedClient
        ? "Tamper with something that a corrupt client computes: trusted is in no coalition."
        : `Tamper with something that a corrupt client computes, or add ${client} to --corrupt.`;
  const name = formatSite(protocol, site);
  refuse("bad-tampering", `Client ${clientName(client)} ${does} ${name}, and it is not corrupt.`, {
    span,
    hint,
  });
}

function checkReads(protocol: Protocol, corrupt: ReadonlySet<Client>, change: Change, span: Span): void {
  const { variables, terms, assignedAt } = protocol;
  const { target, part, value } = change;
  const name = variables.format(target);
  const hidden = terms
    .variablesIn(value)
    .find((read) => !holdsBefore(protocol, corrupt, read, assignedAt[target]));
  if (hidden === undefined) return;
  if (hidden === target) {
    const honest = formatTerm(protocol, honestTermAt(protocol, change), { maxLength: 200 });
    const hasTerm = part !== undefined || !assignmentOf(protocol, target)!.transfer;
    refuse("bad-tampering", `${name} has no value yet, so its replacement cannot read it.`, {
      span,
      hint: hasTerm ? `To change what would be sent, write it out: ${honest} + 1.` : undefined,
    });
  }
  const why =
    variables.kinds[hidden] === "coin"
      ? "it is a coin of the ideal, which no run has"
      : holdsBefore(protocol, corrupt, hidden, Infinity)
        ? `it is assigned after ${name}`
        : `client ${clientName(variables.owners[hidden])} holds it, and is honest`;
  refuse("bad-tampering", `The coalition cannot read ${variables.format(hidden)}: ${why}.`, {
    span,
    hint: "A replacement may read the corrupt clients' inputs, and what they have sent and received so far, reveals included.",
  });
}

/** Replacing an OT's result replaces all its rows, so it goes with no change to a part. */
function overlaps(first: Site, second: Site): boolean {
  return first.target === second.target && (!first.part || !second.part || isSameSite(first, second));
}

/** Undefined when no client is corrupt. Throws `InputError`. */
export function adversaryOf(
  program: Pick<Program, "functions">,
  protocol: Protocol,
  request: AdversaryRequest,
): Tampering | undefined {
  const { corrupt: named, tamper = [] } = request;
  if (named === undefined && tamper.length === 0) return undefined;
  if (named === undefined) {
    refuse("bad-tampering", "Only a corrupt client can tamper.", {
      hint: "Name the coalition, as in --corrupt 2.",
    });
  }
  const corrupt = new Set(chosenCoalition(clientsOf(protocol), named));
  const changes: Change[] = [];
  for (const text of tamper) {
    const { target, part, value } = parseReplacement(program, protocol, text, "--tamper");
    const span = readExpression(text, "--tamper");
    const change = { target, value, ...(part && { part: partNamed(protocol, target, part) }) };
    if (changes.some((other) => overlaps(other, change)))
      refuse("bad-tampering", `${formatSite(protocol, change)} is replaced twice.`, { span });
    checkSite(protocol, corrupt, change, span);
    checkReads(protocol, corrupt, change, span);
    changes.push(change);
  }
  return tamperingOf(protocol, corrupt, changes);
}

export function describeAdversary(protocol: Protocol, { corrupt, changes }: Tampering): AdversaryReport {
  return {
    corrupt: [...corrupt],
    tamper: changes.map((change) => `${formatSite(protocol, change)}=${formatTerm(protocol, change.value)}`),
  };
}
