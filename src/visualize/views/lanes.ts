// What the leakage and integrity graphs share: clients as lanes, and the choice of what to draw.
import type { Box, BoxLook, FlowGraph, Lane, Link, Totals } from "../figures/drawing.js";
import { counted } from "../numbers.js";

/** A graph with more boxes than this leads with an excerpt. */
export const smallGraph = 26;
export const excerptBoxes = 16;
/** The most that the fold behind an excerpt draws. */
export const largeGraph = 100;

/** A box of no client is public. */
export type OwnedBox = Box & { client?: number };

const gapLook: BoxLook = { stroke: "grey", fill: "paper", dashed: true, faint: true };

/** Stands for the middle of a long path. No variable has its id. */
export function gapBox(steps: number, client: number | undefined): OwnedBox {
  return { id: "gap", label: `… ${counted(steps, "step")}`, look: gapLook, client };
}

export function flowGraph(
  boxes: readonly OwnedBox[],
  links: readonly Link[],
  corrupt: readonly number[],
  totals?: Totals,
): FlowGraph {
  const clients = [...new Set(boxes.flatMap(({ client }) => client ?? []))].sort((a, b) => a - b);
  const order: (number | undefined)[] = [...clients];
  if (boxes.some(({ client }) => client === undefined))
    order.splice(Math.ceil(clients.length / 2), 0, undefined);
  const laneOf = (client: number | undefined): Lane => {
    if (client === undefined) return { title: "Public" };
    const shaded = corrupt.includes(client);
    return { title: `Client ${client}`, role: shaded ? "corrupt" : "honest", shaded };
  };
  const ids = new Set(boxes.map(({ id }) => id));
  return {
    kind: "flow",
    lanes: order.map(laneOf),
    boxes: boxes.map(({ client, ...box }) => ({ ...box, lane: order.indexOf(client) })),
    links: links.filter(({ from, to }) => from !== to && ids.has(from) && ids.has(to)),
    totals,
  };
}

/** `core`, whatever its size, then the nearest neighbours of each of `seeds` in turn, up to `limit` in all. */
export function neighbourhood(
  core: readonly string[],
  seeds: readonly string[],
  links: readonly Pick<Link, "from" | "to">[],
  limit: number,
): Set<string> {
  const chosen = new Set(core);
  const around = (id: string): string[] => [
    ...links.filter(({ to }) => to === id).map(({ from }) => from),
    ...links.filter(({ from }) => from === id).map(({ to }) => to),
  ];
  for (const start of [core, ...seeds.map((seed) => [seed])]) {
    const queue = new Set(start);
    for (const id of queue) {
      if (chosen.size >= limit && !chosen.has(id)) return chosen;
      chosen.add(id);
      for (const next of around(id)) queue.add(next);
    }
  }
  return chosen;
}
