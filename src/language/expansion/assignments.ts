import { refuse } from "../text/diagnostics.js";
import type { Assignment, Origin } from "../overture/protocol.js";
import { type Client, type Variable, noClient } from "../overture/variables.js";
import type { ProtocolBuilder } from "./builder.js";
import type { Operand } from "./infix.js";
import { asSort } from "./kinds.js";
import { type Senders, isOpen, namedSender, sendersOf } from "./senders.js";
import { type Site, refuseAt } from "./sites.js";
import { type TransferValue, type Value, type VariableValue, coreOf, describe } from "./values.js";

/** What stands on the left of `:=` or `as`. */
export function assignable(value: Value, site: Site): { variable: VariableValue; owner: Client } {
  let [inner, owner] = [value, noClient];
  for (; typeof inner === "object" && inner.kind === "located"; inner = inner.operand) owner = inner.client;
  const hint = "A command assigns m[w]@i, p[w], out@i or out[w]@i.";
  if (typeof inner !== "object" || inner.kind !== "variable") {
    const found = typeof inner === "object" && inner.kind === "parameter" ? "a parameter" : describe(inner);
    refuseAt(site, "wrong-kind", `Expected a variable, but this is ${found}.`, hint);
  }
  if (inner.of === "secret" || inner.of === "random") {
    const what = inner.of === "secret" ? "A secret" : "A random value";
    refuseAt(site, "assigns-input", `${what} is an input, and cannot be assigned.`, hint);
  }
  return { variable: inner, owner };
}

export function targetOf(builder: ProtocolBuilder, value: Value, site: Site): Variable {
  const { variable, owner } = assignable(value, site);
  return builder.terms.variableOf(builder.lowering.variable(variable, owner));
}

/** What names no client and no private variable, such as a constant, is computed by its receiver. */
function senderOf(senders: Senders, receiver: Client, site: Site): Client {
  const client = namedSender(senders);
  if (client !== undefined) return client;
  if (!senders.unlocated && receiver !== noClient) return receiver;
  refuseAt(site, "missing-client", "Say which client computes this.", "Write (…)@i.");
}

/** The sender of the next command reads only what is its own, and computes no other client's output. */
export function checkSender(
  builder: ProtocolBuilder,
  { target, value, client, transfer }: Assignment,
  senders: Senders | undefined,
  origin: Origin,
): void {
  const { variables } = builder;
  if (variables.kinds[target] === "output" && client !== variables.owners[target]) {
    const message = `${variables.format(target)} is computed by client ${variables.formatClient(client)}.`;
    const hint = "A client computes its own output. Send it a message first.";
    refuse("foreign-output", message, builder.details(origin, hint));
  }
  const open = senders !== undefined && isOpen(senders);
  if (open) builder.openSenders.set(builder.commands.length, senders);
  for (const term of transfer?.options ?? [value]) builder.checkOwnership(term, client, origin, !open);
}

type RightSide = Pick<Assignment, "value" | "client" | "transfer"> & { senders?: Senders };

function transferTo(builder: ProtocolBuilder, target: Variable, whole: Value, site: Site): RightSide {
  const { variables, terms, lowering } = builder;
  const { choices, options, clients } = coreOf(whole) as TransferValue;
  const receiver = variables.owners[target];
  if (variables.kinds[target] !== "message") {
    refuseAt(
      site,
      "bad-transfer",
      "The result of an oblivious transfer is a message.",
      "Assign it to m[w]@i.",
    );
  }
  if (clients && clients.receiver !== receiver) {
    const named = variables.formatClient(clients.receiver);
    refuseAt(
      site,
      "bad-transfer",
      `The receiver is client ${named}, but the result goes to ${variables.format(target)}.`,
    );
  }
  const senders = clients ? undefined : sendersOf([whole, ...options]);
  const client = clients?.sender ?? senderOf(senders!, noClient, site);
  if ((namedSender(sendersOf([whole])) ?? client) !== client) {
    refuseAt(
      site,
      "bad-transfer",
      `The sender is client ${variables.formatClient(client)}, and the @ names another.`,
    );
  }
  const transfer = {
    choices: choices.map((choice) => lowering.lower(choice, receiver, site)),
    options: options.map((option) => lowering.lower(option, client, site)),
  };
  let rows = transfer.options;
  for (const choice of transfer.choices.toReversed()) {
    rows = rows.flatMap((row, index, all) => (index % 2 ? [terms.mux(choice, all[index - 1], row)] : []));
  }
  return { value: rows[0], client, transfer, senders };
}

function rightSide(builder: ProtocolBuilder, target: Variable, { value, site }: Operand): RightSide {
  const core = coreOf(value);
  if (typeof core === "object" && core.kind === "transfer") return transferTo(builder, target, value, site);
  asSort("term", value, site);
  const isLocated = typeof value === "object" && value.kind === "located";
  const senders = isLocated ? undefined : sendersOf([value]);
  const client = isLocated ? value.client : senderOf(senders!, builder.variables.owners[target], site);
  return { value: builder.lowering.lower(value, client, site), client, transfer: undefined, senders };
}

export function addAssignment(
  builder: ProtocolBuilder,
  target: Variable,
  right: Operand,
  { span, turn }: Origin,
): void {
  const { value, client, transfer, senders } = rightSide(builder, target, right);
  const assignment: Assignment = { kind: "assign", target, value, client, transfer, span, call: -1, turn };
  const origin = { span: right.site.span, call: -1, turn };
  for (const choice of transfer?.choices ?? [])
    builder.checkOwnership(choice, builder.variables.owners[target], origin);
  checkSender(builder, assignment, senders, origin);
  for (const term of transfer ? [...transfer.choices, ...transfer.options] : [value])
    builder.readAll(term, "command", origin);
  builder.add(assignment);
}
