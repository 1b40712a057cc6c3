// The message sequence chart of a protocol.
import { clientName } from "../../language/overture/variables.js";
import type { ExpandedCommand, SimulatorResult } from "../../workspace/results.js";
import type { HeatMap, LineLook, SequenceChart, SequenceEvent } from "../figures/drawing.js";
import { counted, grouped } from "../numbers.js";
import { boxes, lines, mostClients, mostEvents } from "./chart-looks.js";
import { laneOf } from "./lanes.js";
import { type Step, foldedTurns } from "./turns.js";

export type Expansion = SimulatorResult["expansion"];

const mostWithLocalSteps = 32;
/** A protocol with more than `mostEvents` commands shows this many, then its totals. */
const openingEvents = 10;
const mostTotals = 18;

export interface ChartOptions {
  corrupt?: readonly number[];
  /** Gives the event of the command at that position another look. */
  restyle?(event: SequenceEvent, index: number): SequenceEvent;
  /** Only the commands from the first of these positions to the second. */
  range?: readonly [number, number];
  /** A chart this short is drawn whole, loops and all. */
  mostUnfolded?: number;
}

function commandEvent(command: ExpandedCommand, clients: readonly number[]): SequenceEvent | undefined {
  const { kind, text: label } = command;
  const [from, to] = [command.from, command.to].map((client) => clients.indexOf(client!));
  if (kind === "hint" || kind === "assume" || from < 0) return undefined;

  if (kind === "reveal") return { kind: "broadcast", from, label, look: lines.reveal };
  if (kind === "output" || kind === "assert") return { kind: "action", at: from, label, look: boxes[kind] };
  if (kind === "local" || to < 0 || to === from)
    return { kind: "action", at: from, label, look: boxes.local };
  return { kind: "arrow", from, to, label, look: lines[kind] };
}

function totalEvents({ clients, traffic, reveals }: Expansion): SequenceEvent[] {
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

const isLocal = (event: SequenceEvent): boolean => event.kind === "action" && event.look === boxes.local;

/** Outer loops are folded first, and inner ones while the chart is still long. */
function withLoopsFolded(steps: readonly Step[], isCut: boolean, mostUnfolded: number): SequenceEvent[] {
  let events = steps.map(({ event }) => event);
  const levels = steps.reduce((most, { turns = [] }) => Math.max(most, turns.length), 0);
  for (let deepest = 1; deepest <= levels; deepest++) {
    if (events.length > (deepest === 1 ? mostUnfolded : mostWithLocalSteps))
      events = foldedTurns(steps, deepest, isCut);
  }
  return events;
}

function withoutLocalSteps(events: SequenceEvent[]): SequenceEvent[] {
  const talk = events.filter((event) => !isLocal(event));
  if (events.length <= mostWithLocalSteps || talk.length === events.length) return events;
  return [
    ...talk,
    { kind: "break", label: `${counted(events.length - talk.length, "local step")} not drawn` },
  ];
}

/** Nothing, if there are too many clients to draw. */
export function protocolChart(
  expansion: Expansion,
  { corrupt, restyle = (event) => event, range, mostUnfolded = 12 }: ChartOptions = {},
): SequenceChart | undefined {
  const { clients, commands } = expansion;
  if (clients.length === 0 || clients.length > mostClients) return undefined;
  const [start, end] = range ?? [0, commands.total - 1];
  const steps = commands.items.flatMap((command, index): Step[] => {
    const event = index >= start && index <= end && commandEvent(command, clients);
    if (!event) return [];
    const group = range ? undefined : command.function;
    return [{ event: restyle({ ...event, number: index + 1, group }, index), turns: command.turns }];
  });
  const chart = (events: SequenceEvent[]): SequenceChart => ({
    kind: "sequence",
    clients: clients.map((client) => laneOf(client, corrupt)),
    events,
  });
  const isCut = end >= commands.items.length;
  const all = withLoopsFolded(steps, isCut, mostUnfolded);
  const talk = withoutLocalSteps(all);
  if (!isCut && talk.length <= mostEvents + 1) return chart(talk);

  const opening = all.length <= mostWithLocalSteps ? all : all.slice(0, openingEvents);
  const rest = `… ${counted(end + 1 - start, "command")} in all`;
  const totals = range ? [] : totalEvents(expansion);
  if (totals.length === 0 || totals.length > mostTotals)
    return chart([...opening, { kind: "break", label: rest }]);
  return chart([...opening, { kind: "break", label: `${rest}. The whole protocol sends:` }, ...totals]);
}

/** Who sends how much to whom, where there are too many clients for lifelines. */
export function trafficMap({ clients, traffic }: Expansion): HeatMap | undefined {
  if (traffic.length === 0 || clients.length > 36) return undefined;
  const labels = clients.map(clientName);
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
