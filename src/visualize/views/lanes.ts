// What the graphs and charts share: clients as lanes, and the choice of what to draw.
import { trustedClient } from "../../language/overture/variables.js";
import type { Box, BoxLook, FlowGraph, Lane, Link, Totals } from "../figures/drawing.js";
import { counted } from "../numbers.js";

/** A graph is drawn whole if it has no more boxes than this. */
export const smallGraph = 24;
/** How many boxes an excerpt has, and how many the fold behind it. */
export const boxLimits = { leading: 13, extended: 90 };

export type Extent = keyof typeof boxLimits;

/** A box of no client is public. */
export type OwnedBox = Box & { client?: number };

const gapLook: BoxLook = { stroke: "grey", fill: "paper", dashed: true, faint: true };

/** How many boxes to draw at each end of a long path. */
export const pathEnds: Record<Extent, number> = { leading: 4, extended: 20 };

/** Stands for the middle of a long path. No variable has its id. */
export function gapBox(steps: number, client: number | undefined): OwnedBox {
  return { id: "gap", label: `… ${counted(steps, "step")}`, look: gapLook, client };
}

/** Without a coalition, no lane says whether it is honest. */
export function laneOf(client: number, corrupt?: readonly number[]): Lane {
  if (client === trustedClient) return { title: "Trusted" };
  const shaded = corrupt?.includes(client);
  return { title: `Client ${client}`, role: corrupt && (shaded ? "corrupt" : "honest"), shaded };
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
  const ids = new Set(boxes.map(({ id }) => id));
  return {
    kind: "flow",
    lanes: order.map((client) => (client === undefined ? { title: "Public" } : laneOf(client, corrupt))),
    boxes: boxes.map(({ client, ...box }) => ({ ...box, lane: order.indexOf(client) })),
    links: links.filter(({ from, to }) => from !== to && ids.has(from) && ids.has(to)),
    totals,
  };
}

/** A box and those that flow into it. */
export function withSources(id: string, links: readonly Pick<Link, "from" | "to">[]): string[] {
  return [id, ...links.filter(({ to }) => to === id).map(({ from }) => from)];
}

/** `core`, whatever its size, and then each group that fits whole within `limit`. A first group is cut to fit. */
export function excerpt(core: readonly string[], groups: readonly string[][], limit: number): Set<string> {
  let chosen = new Set(core);
  for (const group of groups) {
    const larger = new Set([...chosen, ...group]);
    if (larger.size <= limit) chosen = larger;
    else if (chosen.size === 0) chosen = new Set([...larger].slice(0, limit));
  }
  return chosen;
}
