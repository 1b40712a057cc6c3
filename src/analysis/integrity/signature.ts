import {
  type Assertion,
  type Assignment,
  type Protocol,
  assignmentOf,
} from "../../language/overture/protocol.js";
import type { Client, Variable } from "../../language/overture/variables.js";
import { unattended } from "../../system/control.js";
import type { Signature } from "../contracts/results.js";
import { type Step, flowOf } from "./flow.js";
import { MacShapes } from "./mac-shape.js";

type Entry = Signature["integrity"]["items"][number];

/** The share, if the assertion is a MAC check of what one other client sent. The side conditions need a coalition. */
function checkedShare(
  protocol: Protocol,
  shapes: MacShapes,
  assertion: Assertion,
  reads: Variable[],
): Variable | undefined {
  const senderOf = (variable: Variable): Client | undefined => {
    const assignment = assignmentOf(protocol, variable);
    return assignment?.transfer || assignment?.client === assertion.client ? undefined : assignment?.client;
  };
  for (const sender of new Set(reads.flatMap((read) => senderOf(read) ?? []))) {
    const shape = shapes.of(assertion, (variable) => senderOf(variable) === sender);
    if (typeof shape !== "string") return shape.share;
  }
  return undefined;
}

/** An OT result rests on both its clients. */
function clientsOf({ variables }: Protocol, { client, transfer, target }: Assignment): string {
  const clients = new Set(transfer ? [client, variables.owners[target]] : [client]);
  return [...clients].map((each) => variables.formatClient(each)).join(", ");
}

/** Δ, in program order. */
export function integritySignature(protocol: Protocol, limit: number): Signature["integrity"] {
  const { commands, variables } = protocol;
  const flow = flowOf(protocol, unattended);
  const shapes = new MacShapes(protocol, unattended);
  const entries: { command: number; variable: Variable }[] = [];
  commands.forEach((step, command) => {
    if (step.kind === "assign") entries.push({ command, variable: step.target });
    const share =
      step.kind === "assert" ? checkedShare(protocol, shapes, step, flow.readsOf(command)) : undefined;
    if (share !== undefined) entries.push({ command, variable: share });
  });
  const items = entries.slice(0, limit).map(({ command, variable }): Entry => {
    const step = commands[command] as Step;
    const checked = step.kind === "assert";
    return {
      variable: variables.format(variable),
      client: checked ? variables.formatClient(step.client) : clientsOf(protocol, step),
      reads: checked ? [] : flow.readsOf(command).map((read) => variables.format(read)),
      checked,
    };
  });
  return { items, total: entries.length };
}
