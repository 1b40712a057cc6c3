import { excerptOf } from "../../analysis/excerpt.js";
import { formatCommand } from "../../language/overture/format.js";
import {
  type Command,
  type Loop,
  type Protocol,
  inputsOf,
  participantsOf,
  turnsOf,
} from "../../language/overture/protocol.js";
import { type Context, protocolOf, resultOf } from "./context.js";
import type { ExpandedCommand, ExpansionResult } from "../results.js";

const longestText = 400;

function kindOf({ variables }: Protocol, command: Command): ExpandedCommand["kind"] {
  if (command.kind !== "assign") return command.kind;
  if (command.transfer) return "transfer";
  const kind = variables.kinds[command.target];
  if (kind === "reveal" || kind === "output") return kind;
  return variables.owners[command.target] === command.client ? "local" : "message";
}

/** Numbers each execution of a `for`, which is a loop within one call. */
class Executions {
  private readonly numbers = new Map<Loop, Map<number, number>>();
  private count = 0;

  numberOf(loop: Loop, call: number): number {
    const byCall = this.numbers.get(loop) ?? new Map<number, number>();
    if (!byCall.has(call)) this.numbers.set(loop, byCall.set(call, this.count++));
    return byCall.get(call)!;
  }
}

function describe(protocol: Protocol, command: Command, executions: Executions): ExpandedCommand {
  const { variables, calls } = protocol;
  const kind = kindOf(protocol, command);
  let outermost = command.call;
  while (outermost >= 0 && calls[outermost].call >= 0) outermost = calls[outermost].call;
  const turns = turnsOf(calls, command).map(({ loop, call, text }) => ({
    loop: executions.numberOf(loop, call),
    turn: text,
  }));
  return {
    kind,
    text: formatCommand(protocol, command, longestText),
    ...("target" in command && { target: variables.format(command.target) }),
    ...("client" in command && { from: command.client }),
    ...(command.kind === "assign" && kind !== "reveal" && { to: variables.owners[command.target] }),
    ...(command.call >= 0 && {
      function: calls[command.call].function,
      call: { id: outermost, text: calls[outermost].function },
    }),
    ...(turns.length > 0 && { turns }),
  };
}

function tally(protocol: Protocol): Pick<ExpansionResult, "totals" | "traffic" | "reveals"> {
  const totals = { message: 0, local: 0, reveal: 0, output: 0, transfer: 0, assert: 0, hint: 0, assume: 0 };
  const traffic = new Map<string, ExpansionResult["traffic"][number]>();
  const reveals = new Map<number, number>();
  for (const command of protocol.commands) {
    const kind = kindOf(protocol, command);
    totals[kind]++;
    if (command.kind !== "assign") continue;
    const [from, to] = [command.client, protocol.variables.owners[command.target]];
    if (kind === "reveal") reveals.set(from, (reveals.get(from) ?? 0) + 1);
    else if (from !== to) {
      const pair = `${from} ${to}`;
      if (!traffic.has(pair)) traffic.set(pair, { from, to, messages: 0, transfers: 0 });
      traffic.get(pair)![kind === "transfer" ? "transfers" : "messages"]++;
    }
  }
  return {
    totals,
    traffic: [...traffic.values()].sort((a, b) => a.from - b.from || a.to - b.to),
    reveals: [...reveals].sort(([a], [b]) => a - b).map(([from, count]) => ({ from, count })),
  };
}

export function expand(context: Context, call: string, limit = 200): ExpansionResult {
  const protocol = protocolOf(context, call);
  const { commands, variables } = protocol;
  const executions = new Executions();
  const inputs = inputsOf(protocol);
  return {
    ...resultOf("expansion", context),
    protocol: protocol.name,
    clients: participantsOf(protocol),
    inputs: excerptOf(inputs, limit, (input) => variables.format(input)),
    commands: excerptOf(commands, limit, (command) => describe(protocol, command, executions)),
    ...tally(protocol),
  };
}
