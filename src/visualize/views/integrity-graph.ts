import type { IntegrityNode, IntegrityReport } from "../../analysis/integrity/results.js";
import type { BoxLook, FlowGraph, LineLook, Link, Remark, Totals } from "../figures/drawing.js";
import {
  type Extent,
  type OwnedBox,
  boxLimits,
  excerpt,
  flowGraph,
  gapBox,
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
  clean: { meaning: "read while High", stroke: "grey" },
  taint: { meaning: "taint", stroke: "amber", dash: "dashed" },
  stopped: { meaning: "taint stops", stroke: "amber", dash: "dashed", end: "stop" },
  vouched: { meaning: "read after its check", stroke: "blue" },
  path: { meaning: "path of the taint", stroke: "red", weight: "thick" },
} satisfies Record<string, LineLook>;

const checked: Remark = {
  icon: "shield",
  colour: "blue",
  text: "checked",
  meaning: "High from its check on",
};

function lookOf({ role, label }: IntegrityNode): BoxLook {
  if (role === "sink") return label === "high" ? boxLooks.safe : boxLooks.violated;
  return boxLooks[role ?? label];
}

function linksOf(nodes: readonly IntegrityNode[], path: readonly IntegrityNode[]): Link[] {
  const checks = new Map(
    nodes.flatMap(({ id, checkedBy }) => (checkedBy === undefined ? [] : [[id, checkedBy]])),
  );
  const before = new Map(path.slice(1).map(({ id }, index) => [id, path[index].id]));
  return nodes.flatMap(({ id: to, role, reads }) =>
    reads.map(({ id: from, label }): Link => {
      if (before.get(to) === from) return { from, to, look: lineLooks.path };
      if (label === "low") return { from, to, look: role === "check" ? lineLooks.stopped : lineLooks.taint };
      return { from, to, look: checks.has(from) ? lineLooks.vouched : lineLooks.clean };
    }),
  );
}

/** A checked share's later readers go below its check, as they do in time. */
function orderOf(nodes: readonly IntegrityNode[], links: readonly Link[]): [before: string, after: string][] {
  const checks = new Map(nodes.map(({ id, checkedBy }) => [id, checkedBy]));
  return links
    .filter(({ look }) => look === lineLooks.vouched)
    .map(({ from, to }) => [checks.get(from)!, to]);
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
  const groupOf = ({ id }: IntegrityNode): string[] => {
    const shares = ids(nodes.filter(({ checkedBy }) => checkedBy === id));
    const read = withSources(id, links).flatMap((each) =>
      sources.has(each) ? withSources(each, links) : each,
    );
    return [...read, ...links.filter(({ from }) => shares.includes(from)).map(({ to }) => to)];
  };
  const [checks, sinks] = ["check", "sink"].map((role) => nodes.filter((node) => node.role === role));
  const leading = [path, checks, sinks, nodes].find((some) => some.length > 0)!;
  const seeds = extent === "leading" ? leading : [...path, ...checks, ...sinks, ...nodes];
  return excerpt(ids(path), seeds.map(groupOf), boxLimits[extent]);
}

/** Taint flowing, and where a MAC check stops it. */
export function integrityGraph(report: IntegrityReport, extent: Extent): FlowGraph {
  const path = report.path?.items ?? [];
  const nodes = [...new Map([...report.nodes.items, ...path].map((node) => [node.id, node])).values()];
  const present = new Set(nodes.map(({ id }) => id));
  const links = linksOf(nodes, path).filter(({ from }) => present.has(from));
  const chosen = chosenIds(nodes, path, links, extent);
  const shown = nodes.filter(({ id }) => chosen.has(id));
  const boxes = shown.map((node): OwnedBox => ({
    id: node.id,
    label: nodeName(node),
    look: lookOf(node),
    remarks: node.checkedBy === undefined ? [] : [checked],
    client: node.kind === "reveal" ? undefined : (node.owner ?? node.client),
  }));
  const gapAfter = report.path?.gapAfter;
  if (gapAfter && gapAfter < path.length) {
    const [from, to] = path.slice(gapAfter - 1);
    const gap = gapBox(report.path!.total - path.length, from.owner);
    boxes.push(gap);
    links.push(
      { from: from.id, to: gap.id, look: lineLooks.path },
      { from: gap.id, to: to.id, look: lineLooks.path },
    );
  }
  const totals = shown.length < report.nodes.total ? totalsOf(report, shown.length) : undefined;
  return { ...flowGraph(boxes, links, report.corrupt, totals), order: orderOf(nodes, links) };
}
