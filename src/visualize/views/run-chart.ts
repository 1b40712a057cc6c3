// The message sequence chart of one run.
import type { RunStep } from "../../analysis/runs/results.js";
import type { RunResult } from "../../workspace/results.js";
import { abridged } from "../characters.js";
import type { SequenceChart, SequenceEvent } from "../figures/drawing.js";
import { boxes, lines, mostClients, mostEvents } from "./chart-looks.js";
import { laneOf } from "./lanes.js";
import { valueText } from "./phrases.js";

export const wasTaken = ({ status }: RunStep): boolean => status !== "unreached" && status !== "skipped";

export function clientsIn(steps: readonly RunStep[], others: readonly number[] = []): number[] {
  const clients = steps.flatMap((step) => [step.client, step.receiver ?? step.client]);
  return [...new Set([...clients, ...others])].sort((a, b) => a - b);
}

export function stepEvent(
  step: RunStep,
  label: string,
  clients: readonly number[],
): Exclude<SequenceEvent, { kind: "break" }> {
  const { variable, status, receiver } = step;
  const from = clients.indexOf(step.client);
  const shared = { label, number: step.index + 1 };
  if (variable === undefined)
    return { ...shared, kind: "action", at: from, look: status === "failed" ? boxes.failed : boxes.passed };
  const isTampered = status === "tampered";
  if (receiver === undefined)
    return { ...shared, kind: "broadcast", from, look: isTampered ? lines.tampered : lines.reveal };
  if (receiver === step.client) {
    const look = isTampered ? boxes.tampered : variable.startsWith("out") ? boxes.output : boxes.local;
    return { ...shared, kind: "action", at: from, look };
  }
  const honest = step.transfer ? lines.transfer : lines.message;
  return {
    ...shared,
    kind: "arrow",
    from,
    to: clients.indexOf(receiver),
    look: isTampered ? lines.tampered : honest,
  };
}

/** Nothing, if the run is too long to draw whole. */
export function runChart({ steps, adversary }: RunResult): SequenceChart | undefined {
  const taken = steps.items.filter(wasTaken);
  const clients = clientsIn(taken);
  if (
    steps.total > Math.min(mostEvents, steps.items.length) ||
    clients.length < 2 ||
    clients.length > mostClients
  )
    return undefined;
  const labelOf = ({ variable, value, command }: RunStep): string =>
    variable === undefined ? command : `${abridged(variable, 80)} = ${abridged(valueText(value), 20)}`;
  return {
    kind: "sequence",
    clients: clients.map((client) => laneOf(client, adversary?.corrupt)),
    events: taken.map((step) => stepEvent(step, labelOf(step), clients)),
  };
}
