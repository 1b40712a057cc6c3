import type { IntegrityNode, IntegrityReport } from "../../analysis/integrity/results.js";
import { abridged } from "../characters.js";
import type { BoxLook, FlowGraph, LineLook, Link, Totals } from "../figures/drawing.js";
import {
  type Extent,
  type OwnedBox,
  boxLimits,
  excerpt,
  flowGraph,
  gapBox,
  pathEnds,
  smallGraph,
  withSources,
} from "./lanes.js";
import { nodeName } from "./taint.js";

const boxLooks = {
  high: { meaning: "High", stroke: "grey", fill: "paper" },
  low: { meaning: "Low", stroke: "amber", fill: "amberTint", dashed: true },
  source: { meaning: "Low: the coalition chooses it", stroke: "amber", fill: "amberTint", icon: "bolt" },
  check: { meaning: "MAC check", stroke: "blue", fill: "blueTint", icon: "shield", bold: true },
  safe: { meaning: "must be High, and is", stroke: "green", fill: "greenTint", icon: "holds" },
  violated: {
    meaning: "must be High, but is Low",
    stroke: "red",
    fill: "redTint",
    icon: "warning",
    bold: true,
  },
} satisfies Record<string, BoxLook>;

const lineLooks = {
  clean: { meaning: "High value", stroke: "grey" },
  taint: { meaning: "taint", stroke: "amber", dash: "dashed" },
  stopped: { meaning: "taint stops", stroke: "amber", dash: "dashed", end: "stop" },
  vouched: { meaning: "the checked share", stroke: "blue", weight: "double" },
  path: { meaning: "path of the taint", stroke: "red", weight: "thick" },
} satisfies Record<string, LineLook>;

const choiceLook: BoxLook = { stroke: "amber", fill: "paper", dashed: true, faint: true };

function lookOf({ role, label }: IntegrityNode): BoxLook {
  if (role === "sink") return label === "high" ? boxLooks.safe : boxLooks.violated;
  return boxLooks[role ?? label];
}

/** A share that is read after its check comes by way of that check. */
function linksOf(nodes: readonly IntegrityNode[], path: readonly IntegrityNode[]): Link[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const before = new Map(path.slice(1).map(({ id }, index) => [id, path[index].id]));
  return nodes.flatMap(({ id: to, role, reads }) =>
    reads
      .filter(({ id }) => byId.has(id))
      .map(({ id: from, label }): Link => {
        if (before.get(to) === from) return { from, to, look: lineLooks.path };
        if (label === "low")
          return { from, to, look: role === "check" ? lineLooks.stopped : lineLooks.taint };
        const check = byId.get(from)!.checkedBy;
        if (check === undefined) return { from, to, look: lineLooks.clean };
        return { from: byId.has(check) ? check : from, to, look: lineLooks.vouched };
      }),
  );
}

function boxOf(node: IntegrityNode, nodes: readonly IntegrityNode[]): OwnedBox {
  const shares = nodes.filter(({ checkedBy }) => checkedBy === node.id);
  return {
    id: node.id,
    label: nodeName(node.id),
    look: lookOf(node),
    remarks: shares.map(({ id }) => ({
      icon: "holds",
      colour: "blue",
      text: abridged(id, 26),
      meaning: "High from this check on",
    })),
    client: node.kind === "reveal" ? undefined : (node.owner ?? node.client),
  };
}

function totalsOf({ totals }: IntegrityReport, drawn: number): Totals {
  return {
    title: `Drawn: ${drawn} variables and assertions. Assigned in the whole protocol:`,
    parts: [
      { label: "High", count: totals.high, look: boxLooks.high },
      { label: "Low", count: totals.low, look: boxLooks.low },
    ],
  };
}

/** All of a small graph. Of a large one, the path, or else the first checks and results. */
function chosenIds(
  nodes: readonly IntegrityNode[],
  path: readonly IntegrityNode[],
  links: readonly Link[],
  extent: Extent,
): Set<string> {
  const ids = (some: readonly IntegrityNode[]): string[] => some.map(({ id }) => id);
  if (nodes.length <= smallGraph) return new Set(ids(nodes));
  const sources = new Set(ids(nodes.filter(({ role }) => role === "source")));
  const groupOf = ({ id, role }: IntegrityNode): string[] => {
    const read = withSources(id, links).flatMap((each) =>
      sources.has(each) ? withSources(each, links) : each,
    );
    return role !== "check"
      ? read
      : [...read, ...links.filter(({ from }) => from === id).map(({ to }) => to)];
  };
  const [checks, sinks] = ["check", "sink"].map((role) => nodes.filter((node) => node.role === role));
  const leading = [path, checks, sinks, nodes].find((some) => some.length > 0)!;
  const seeds = extent === "leading" ? leading : [...path, ...checks, ...sinks, ...nodes];
  return excerpt(ids(path), seeds.map(groupOf), boxLimits[extent]);
}

type Path = NonNullable<IntegrityReport["path"]>;

function withoutMiddle(path: Path, kept: number): Path {
  const { items, total } = path;
  if (items.length <= 2 * kept + 2) return path;
  return { items: [...items.slice(0, kept), ...items.slice(-kept)], total, gapAfter: kept };
}

/** Taint flowing, and where a MAC check stops it. */
export function integrityGraph(report: IntegrityReport, extent: Extent): FlowGraph {
  const whole = report.path ?? { items: [], total: 0 };
  const {
    items: path,
    total,
    gapAfter,
  } = report.nodes.total <= smallGraph ? whole : withoutMiddle(whole, pathEnds[extent]);
  const nodes = [...new Map([...report.nodes.items, ...path].map((node) => [node.id, node])).values()];
  const links = linksOf(nodes, path);
  const chosen = chosenIds(nodes, path, links, extent);
  const shown = nodes.filter(({ id }) => chosen.has(id));
  const boxes = shown.map((node) => boxOf(node, nodes));
  // Taint starts in a corrupt client's lane, even where that client reads no variable that is drawn.
  for (const { id: to, role, client } of shown) {
    if (role !== "source" || !report.corrupt.includes(client!)) continue;
    if (links.some((link) => link.to === to && chosen.has(link.from))) continue;
    const from = `choice of ${to}`;
    boxes.push({ id: from, label: "any value", look: choiceLook, client });
    links.push({ from, to, look: to === path[0]?.id ? lineLooks.path : lineLooks.taint });
  }

  if (gapAfter && gapAfter < path.length) {
    const [from, to] = path.slice(gapAfter - 1);
    const gap = gapBox(total - path.length, from.owner);
    boxes.push(gap);
    links.push(
      { from: from.id, to: gap.id, look: lineLooks.path },
      { from: gap.id, to: to.id, look: lineLooks.path },
    );
  }
  const totals = shown.length < report.nodes.total ? totalsOf(report, shown.length) : undefined;
  return flowGraph(boxes, links, report.corrupt, totals);
}
