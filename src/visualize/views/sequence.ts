// Message sequence charts: of a protocol, and of one run.
import type { RunStep } from "../../analysis/runs/results.js";
import type { ExpandedCommand, ExpansionResult, RunResult } from "../../workspace/results.js";
import { abridged, cut } from "../characters.js";
import type { BoxLook, HeatMap, LineLook, SequenceChart, SequenceEvent } from "../figures/drawing.js";
import { counted, grouped } from "../numbers.js";
import { valueText } from "./phrases.js";

const mostClients = 9;
const mostWithLocalSteps = 32;
const mostEvents = 64;
/** A protocol with more than `mostEvents` commands shows this many, then its totals. */
const openingEvents = 10;
const mostTotals = 18;

const lines = {
  message: { meaning: "message", stroke: "ink" },
  transfer: { meaning: "oblivious transfer", stroke: "blue", weight: "double" },
  reveal: { meaning: "reveal, to all", stroke: "green", dash: "dashed", end: "dot" },
  tampered: { meaning: "tampered with", stroke: "red", weight: "thick" },
} satisfies Record<string, LineLook>;

const boxes = {
  local: { meaning: "local step", stroke: "rule", fill: "paper" },
  output: { meaning: "output", stroke: "ink", fill: "greyTint", bold: true },
  assert: { meaning: "assertion", stroke: "blue", fill: "blueTint", icon: "shield" },
  passed: { meaning: "assertion passed", stroke: "green", fill: "greenTint", icon: "holds" },
  failed: { meaning: "abort", stroke: "red", fill: "redTint", icon: "fails", bold: true },
  tampered: { meaning: "changed locally", stroke: "red", fill: "redTint", icon: "bolt" },
} satisfies Record<string, BoxLook>;

/** How many characters a label may have, for the chart to fit a page. */
const labelRoom = (clients: number): number => Math.max(14, Math.min(46, Math.floor(112 / clients)));

/** Whole commands if most of them fit, or else just the variables that they assign. */
function labeller({ commands, clients }: ExpansionResult): (command: ExpandedCommand) => string {
  const room = labelRoom(clients.length);
  const opening = commands.items.slice(0, mostEvents).filter(({ kind }) => kind !== "hint");
  const mostFit = opening.filter(({ text }) => text.length <= room).length >= 0.6 * opening.length;
  return ({ text, target }) => {
    if (mostFit && text.length <= room) return text;
    if (target === undefined) return mostFit ? cut(text, room) : "assert";
    return mostFit && target.length + 5 <= room ? `${target} := …` : abridged(target, room);
  };
}

function commandEvent(
  command: ExpandedCommand,
  label: string,
  clients: readonly number[],
): SequenceEvent | undefined {
  const { kind } = command;
  const [from, to] = [command.from, command.to].map((client) => clients.indexOf(client!));
  if (kind === "hint" || kind === "assume" || from < 0) return undefined;

  if (kind === "reveal") return { kind: "broadcast", from, label, look: lines.reveal };
  if (kind === "output" || kind === "assert") return { kind: "action", at: from, label, look: boxes[kind] };
  if (kind === "local" || to < 0 || to === from)
    return { kind: "action", at: from, label, look: boxes.local };
  return { kind: "arrow", from, to, label, look: lines[kind] };
}

function totalEvents({ clients, traffic, reveals }: ExpansionResult): SequenceEvent[] {
  const arrows = traffic.flatMap((pair) => {
    const [from, to] = [clients.indexOf(pair.from), clients.indexOf(pair.to)];
    const arrow = (count: number, noun: string, look: LineLook): SequenceEvent[] =>
      count > 0 ? [{ kind: "arrow", from, to, label: counted(count, noun), look }] : [];
    return [
      ...arrow(pair.messages, "message", lines.message),
      ...arrow(pair.transfers, "transfer", lines.transfer),
    ];
  });
  const broadcasts = reveals.map(({ from, count }): SequenceEvent => {
    return {
      kind: "broadcast",
      from: clients.indexOf(from),
      label: counted(count, "reveal"),
      look: lines.reveal,
    };
  });
  return [...arrows, ...broadcasts];
}

/** Nothing, if there are too many clients to draw. */
export function protocolChart(result: ExpansionResult): SequenceChart | undefined {
  const { clients, commands } = result;
  if (clients.length === 0 || clients.length > mostClients) return undefined;
  const labelOf = labeller(result);
  const all = commands.items.flatMap((command, index) => {
    const event = commandEvent(command, labelOf(command), clients);
    return event ? [{ ...event, number: index + 1, group: command.function }] : [];
  });
  const chart = (events: SequenceEvent[]): SequenceChart => ({
    kind: "sequence",
    clients: clients.map((client) => ({ title: `Client ${client}` })),
    events,
  });
  if (commands.total === commands.items.length) {
    const talk = all.filter((event) => !("look" in event) || event.look !== boxes.local);
    if (all.length <= mostWithLocalSteps || (all.length <= mostEvents && talk.length === all.length))
      return chart(all);
    const omitted = `${counted(all.length - talk.length, "local step")} not drawn`;
    if (talk.length <= mostEvents) return chart([...talk, { kind: "break", label: omitted }]);
  }
  const opening = all.slice(0, openingEvents);
  const rest = `… ${counted(commands.total - (opening.at(-1)?.number ?? 0), "more command")}`;
  const totals = totalEvents(result);
  if (totals.length === 0 || totals.length > mostTotals)
    return chart([...opening, { kind: "break", label: rest }]);
  return chart([...opening, { kind: "break", label: `${rest}. The whole protocol sends:` }, ...totals]);
}

/** Who sends how much to whom, where there are too many clients for lifelines. */
export function trafficMap({ clients, traffic }: ExpansionResult): HeatMap | undefined {
  if (traffic.length === 0 || clients.length > 36) return undefined;
  const labels = clients.map(String);
  return {
    kind: "heat-map",
    rows: { title: "from client", labels },
    columns: { title: "to client", labels },
    measure: "messages and transfers",
    cells: traffic.map(({ from, to, messages, transfers }) => ({
      row: clients.indexOf(from),
      column: clients.indexOf(to),
      value: messages + transfers,
      label: grouped(messages + transfers),
    })),
  };
}

/** Nothing for a reveal, which has no owner. */
function receiverOf({ variable }: RunStep): number | undefined {
  const owner = variable?.match(/@(\d+)$/);
  return owner ? Number(owner[1]) : undefined;
}

function stepEvent(step: RunStep, clients: readonly number[]): SequenceEvent {
  const { variable, status, command } = step;
  const [from, receiver] = [clients.indexOf(step.client), receiverOf(step)];
  const room = labelRoom(clients.length);
  if (variable === undefined) {
    return {
      kind: "action",
      at: from,
      label: cut(command, room),
      look: status === "failed" ? boxes.failed : boxes.passed,
    };
  }
  const label = `${abridged(variable, room - 4)} = ${abridged(valueText(step.value), 12)}`;
  const isTampered = status === "tampered";
  if (receiver === undefined)
    return { kind: "broadcast", from, label, look: isTampered ? lines.tampered : lines.reveal };
  if (receiver === step.client) {
    return {
      kind: "action",
      at: from,
      label,
      look: isTampered ? boxes.tampered : variable.startsWith("out") ? boxes.output : boxes.local,
    };
  }
  const honest = /^ := OT4?\(/.test(command.slice(variable.length)) ? lines.transfer : lines.message;
  return {
    kind: "arrow",
    from,
    to: clients.indexOf(receiver),
    label,
    look: isTampered ? lines.tampered : honest,
  };
}

/** Nothing, if the run is too long to draw whole. */
export function runChart({ steps, adversary }: RunResult): SequenceChart | undefined {
  const taken = steps.items.filter(({ status }) => status !== "unreached" && status !== "skipped");
  const clients = [...new Set(taken.flatMap((step) => [step.client, receiverOf(step) ?? step.client]))];
  if (
    steps.total > Math.min(mostEvents, steps.items.length) ||
    clients.length < 2 ||
    clients.length > mostClients
  ) {
    return undefined;
  }
  clients.sort((a, b) => a - b);
  return {
    kind: "sequence",
    clients: clients.map((client) => {
      const shaded = adversary?.corrupt.includes(client);
      return { title: `Client ${client}`, role: shaded ? "corrupt" : undefined, shaded };
    }),
    events: taken.map((step) => ({ ...stepEvent(step, clients), number: step.index + 1 })),
  };
}
