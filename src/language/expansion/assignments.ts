import type { Assignment } from "../overture/protocol.js";
import type { Span } from "../text/source.js";
import type { Term } from "../overture/terms.js";
import { type Client, type Variable, noClient } from "../overture/variables.js";
import type { ProtocolBuilder } from "./builder.js";
import { asSort } from "./kinds.js";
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

/** The first `@` on the way down from the values, and whether a private variable stands outside any. */
function locationIn(roots: readonly Value[]): { client: Client | undefined; unlocated: boolean } {
  const pending = new Set(roots);
  let unlocated = false;
  for (const value of pending) {
    if (typeof value !== "object") continue;
    if (value.kind === "located") return { client: value.client, unlocated };
    if (value.kind === "variable" && value.of !== "reveal") unlocated = true;
    if (value.kind !== "operation") continue;
    if (value.left !== undefined) pending.add(value.left);
    if (value.right !== undefined) pending.add(value.right);
  }
  return { client: undefined, unlocated };
}

/** What names no client and no private variable, such as a constant, is computed by its receiver. */
function senderOf(values: readonly Value[], receiver: Client, site: Site): Client {
  const { client, unlocated } = locationIn(values);
  if (client !== undefined) return client;
  if (!unlocated && receiver !== noClient) return receiver;
  refuseAt(site, "missing-client", "Say which client computes this.", "Write (…)@i.");
}

function computed(builder: ProtocolBuilder, value: Value, client: Client, site: Site): Term {
  const term = builder.lowering.lower(value, client, site);
  const origin = { span: site.span, call: -1 };
  builder.checkOwnership(term, client, origin);
  builder.readAll(term, "command", origin);
  return term;
}

type RightSide = Pick<Assignment, "value" | "client" | "transfer">;

function transferTo(builder: ProtocolBuilder, target: Variable, whole: Value, site: Site): RightSide {
  const { variables, terms } = builder;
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
  const client = clients?.sender ?? senderOf([whole, ...options], noClient, site);
  if ((locationIn([whole]).client ?? client) !== client) {
    refuseAt(
      site,
      "bad-transfer",
      `The sender is client ${variables.formatClient(client)}, and the @ names another.`,
    );
  }
  const transfer = {
    choices: choices.map((choice) => computed(builder, choice, receiver, site)),
    options: options.map((option) => computed(builder, option, client, site)),
  };
  let rows = transfer.options;
  for (const choice of transfer.choices.toReversed()) {
    rows = rows.flatMap((row, index, all) => (index % 2 ? [terms.mux(choice, all[index - 1], row)] : []));
  }
  return { value: rows[0], client, transfer };
}

function rightSide(builder: ProtocolBuilder, target: Variable, value: Value, site: Site): RightSide {
  const core = coreOf(value);
  if (typeof core === "object" && core.kind === "transfer") return transferTo(builder, target, value, site);
  const { variables } = builder;
  const owner = variables.owners[target];
  const client = senderOf([asSort("term", value, site)], owner, site);
  if (variables.kinds[target] === "output" && client !== owner) {
    const message = `${variables.format(target)} is computed by client ${variables.formatClient(client)}.`;
    refuseAt(site, "foreign-output", message, "A client computes its own output. Send it a message first.");
  }
  return { value: computed(builder, value, client, site), client, transfer: undefined };
}

export function addAssignment(
  builder: ProtocolBuilder,
  target: Variable,
  value: Value,
  site: Site,
  span: Span,
): void {
  const { value: term, client, transfer } = rightSide(builder, target, value, site);
  builder.add({ kind: "assign", target, value: term, client, transfer, span, call: -1 });
}
