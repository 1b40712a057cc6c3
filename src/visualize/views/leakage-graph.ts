import type {
  LeakStep,
  LeakageEdge,
  LeakageNode,
  LeakageResult,
} from "../../analysis/confidentiality/results.js";
import { abridged } from "../characters.js";
import { type Blocks, figure } from "../document.js";
import type { BoxLook, FlowGraph, LineLook, Link, Remark, Totals } from "../figures/drawing.js";
import { wordsOf } from "../formats/spans.js";
import { counted } from "../numbers.js";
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
import { leakSentence, pathTables } from "./leaks.js";

const boxLooks = {
  seen: { meaning: "seen by the coalition", stroke: "ink", fill: "greyTint", icon: "eye" },
  reached: { meaning: "the view may depend on it", stroke: "grey", fill: "paper" },
  hidden: { meaning: "hidden by a pad", stroke: "blue", fill: "paper", dashed: true },
  unrelated: { meaning: "outside the closure", stroke: "rule", fill: "paper", faint: true },
  safe: { meaning: "secret, not reached", stroke: "green", fill: "greenTint", icon: "holds" },
  leaks: { meaning: "secret, leaks", stroke: "red", fill: "redTint", icon: "fails", bold: true },
  telling: {
    meaning: "seen, and gives the secrets away",
    stroke: "red",
    fill: "greyTint",
    icon: "eye",
    bold: true,
  },
  revealed: {
    meaning: "secret, leaks with the reveals",
    stroke: "amber",
    fill: "amberTint",
    icon: "warning",
    bold: true,
  },
  suspect: {
    meaning: "secret, in the closure",
    stroke: "amber",
    fill: "amberTint",
    icon: "unproved",
    bold: true,
  },
} satisfies Record<string, BoxLook>;

/** Of the variables in a leaking combination, in an excerpt. */
const mostTelling = 8;

const flow: LineLook = { meaning: "flows into", stroke: "grey" };
const precondition: LineLook = { meaning: "by the precondition", stroke: "grey", dash: "dashed" };
const lineLooks: Record<LeakageEdge["role"], LineLook> = {
  reads: flow,
  opens: flow,
  pad: { meaning: "is the pad of", stroke: "blue", dash: "dashed" },
  sealed: { meaning: "sealed in: no flow", stroke: "green", dash: "dotted", end: "stop" },
  defines: precondition,
  linked: precondition,
};
const leakingPath: LineLook = { meaning: "leaking path", stroke: "red", weight: "thick" };
const suspectPath: LineLook = {
  meaning: "path that types cannot rule out",
  stroke: "amber",
  weight: "thick",
};

function lookOf(
  { variable, exposure, honestSecret }: LeakageNode,
  { report, leaks, afterReveals }: LeakageResult,
): BoxLook {
  if (report.verdict === "fails" && report.leaks.includes(variable)) return boxLooks.leaks;
  if (report.combination?.variables?.includes(variable)) return boxLooks.telling;
  if (!honestSecret) return boxLooks[exposure];
  if (afterReveals?.verdict === "fails" && afterReveals.leaks.includes(variable)) return boxLooks.revealed;
  if (exposure === "reached" || exposure === "seen") return boxLooks.suspect;
  // Something other than the closure stands in the way of a proof, so no secret may look safe.
  return report.verdict !== "holds" && leaks.total === 0 ? boxLooks[exposure] : boxLooks.safe;
}

function remarksOf({ ciphertexts }: LeakageNode): Remark[] {
  return ciphertexts
    .filter(({ state }) => state !== "unreached")
    .slice(0, 2)
    .map(({ pad, state }) =>
      state === "sealed"
        ? { icon: "sealed", colour: "blue", text: abridged(pad, 24), meaning: "sealed by this pad" }
        : {
            icon: "open",
            colour: "red",
            text: abridged(pad, 24),
            meaning: "open: this pad occurs elsewhere",
          },
    );
}

/** What the verdict turns on: all of it if that is small, or else the path, or else some of the messages received. */
function chosenNodes(leakage: LeakageResult, extent: Extent): LeakageNode[] {
  const { nodes, edges, path, otherPaths = [], corrupt, report } = leakage;
  const isLinked = ({ variable }: LeakageNode): boolean =>
    edges.some(({ from, to }) => variable === from || variable === to);
  const isReceived = ({ exposure, sender }: LeakageNode): boolean =>
    exposure === "seen" && sender !== undefined && !corrupt.includes(sender);
  const ids = (some: readonly LeakageNode[]): string[] => some.map(({ variable }) => variable);
  const relevant = nodes.items.filter((node) => node.honestSecret || node.exposure !== "unrelated");
  if (extent === "leading" && nodes.total === nodes.items.length && relevant.length <= smallGraph) {
    return relevant.length > 0 ? relevant : nodes.items.slice(0, smallGraph);
  }
  const core = [
    ...[path, ...otherPaths]
      .flat()
      .flatMap(({ variable, pad, padAlsoIn }) => [variable, pad ?? [], padAlsoIn ?? []].flat()),
    ...(report.combination?.variables ?? []).slice(0, mostTelling),
  ];
  const received = nodes.items.filter(isReceived);
  const seeds =
    extent === "extended"
      ? [...core, ...ids([...received, ...relevant.filter(isLinked), ...nodes.items])]
      : core.length > 0
        ? core
        : ids(received.length > 0 ? received : nodes.items);
  const chosen = excerpt(
    core,
    seeds.map((id) => withSources(id, edges)),
    boxLimits[extent],
  );
  return nodes.items.filter(({ variable }) => chosen.has(variable));
}

function totalsOf({ totals }: LeakageResult, drawn: number): Totals {
  const parts = (["seen", "reached", "hidden", "unrelated"] as const).map((exposure) => ({
    label: exposure,
    count: totals[exposure],
    look: boxLooks[exposure],
  }));
  const all = parts.reduce((sum, { count }) => sum + count, 0);
  return { title: `Drawn: ${drawn} of ${counted(all, "variable")}. In the whole protocol:`, parts };
}

function withoutMiddle(path: readonly LeakStep[], kept: number): LeakStep[] {
  if (path.length <= 2 * kept + 2) return [...path];
  const [resumed, ...end] = path.slice(-kept);
  const skipped = path.slice(kept, 1 - kept).reduce((count, step) => count + 1 + (step.skipped ?? 0), -1);
  return [...path.slice(0, kept), { variable: resumed.variable, via: resumed.via, skipped }, ...end];
}

/** Who sees what, which pad seals which message, and the leaking path. */
export function leakageGraph(leakage: LeakageResult, extent: Extent): FlowGraph {
  const { nodes, edges, report, corrupt } = leakage;
  const isSmall = nodes.total <= smallGraph;
  const paths = [leakage.path, ...(leakage.otherPaths ?? [])].map((each) =>
    isSmall ? each : withoutMiddle(each, pathEnds[extent]),
  );
  const [path, ...otherPaths] = paths;
  const shown = chosenNodes({ ...leakage, path, otherPaths }, extent);
  const isProved = report.verdict === "fails" && report.leaks.includes(path.at(-1)?.variable ?? "");
  const pathLook = isProved ? leakingPath : suspectPath;
  const boxes = shown.map((node): OwnedBox => ({
    id: node.variable,
    label: node.variable,
    look: lookOf(node, leakage),
    // What the coalition computes itself tells it nothing, whatever the pad.
    remarks: corrupt.includes(node.sender!) && !node.onPath ? [] : remarksOf(node),
    client: node.kind === "reveal" ? undefined : node.client,
  }));
  const reuse: LineLook = { meaning: "a pad that is used again", stroke: pathLook.stroke, dash: "dashed" };
  const steps = paths.flatMap((each) =>
    each.slice(1).map((step, index) => ({ ...step, before: each[index].variable })),
  );
  const isOnPath = ({ from, to }: LeakageEdge): boolean =>
    steps.some(
      ({ variable, before }) => (variable === from && before === to) || (variable === to && before === from),
    );
  const isReuse = ({ from, to }: LeakageEdge): boolean =>
    steps.some(({ pad, padAlsoIn, before }) => pad === from && (to === padAlsoIn || to === before));
  const links = edges.map((edge): Link => ({
    from: edge.from,
    to: edge.to,
    look: isOnPath(edge) ? pathLook : isReuse(edge) ? reuse : lineLooks[edge.role],
  }));
  steps
    .filter(({ skipped }) => skipped)
    .forEach(({ variable: from, before: to, skipped }, index) => {
      const gap = {
        ...gapBox(skipped!, boxes.find(({ id }) => id === from)?.client),
        id: `gap${index || ""}`,
      };
      boxes.push(gap);
      links.push({ from, to: gap.id, look: pathLook }, { from: gap.id, to, look: pathLook });
    });
  const isExcerpt =
    nodes.items.some((node) => node.exposure !== "unrelated" && !shown.includes(node)) ||
    nodes.total > nodes.items.length;
  return flowGraph(boxes, links, corrupt, isExcerpt ? totalsOf(leakage, shown.length) : undefined);
}

/** The paths stand in for it in text. */
export function leakFigure(leakage: LeakageResult): Blocks {
  const { nodes, report } = leakage;
  const words = pathTables(leakage);
  if (nodes.items.length === 0) return words;
  return figure(
    leakageGraph(leakage, "leading"),
    `Flow of information: ${wordsOf(leakSentence(report))}.`,
    words,
  );
}
