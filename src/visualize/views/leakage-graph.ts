import type { LeakageEdge, LeakageNode, LeakageResult } from "../../analysis/confidentiality/results.js";
import { abridged } from "../characters.js";
import type { BoxLook, FlowGraph, LineLook, Link, Remark, Totals } from "../figures/drawing.js";
import { counted } from "../numbers.js";
import { type OwnedBox, flowGraph, gapBox, neighbourhood } from "./lanes.js";

const boxLooks = {
  seen: { meaning: "seen by the coalition", stroke: "ink", fill: "greyTint", icon: "eye" },
  reached: { meaning: "the view may depend on it", stroke: "grey", fill: "paper" },
  hidden: { meaning: "hidden by a pad", stroke: "blue", fill: "paper", dashed: true },
  unrelated: { meaning: "not in the view", stroke: "rule", fill: "paper", faint: true },
  safe: { meaning: "secret, safe", stroke: "green", fill: "greenTint", icon: "holds" },
  leaks: { meaning: "secret, leaks", stroke: "red", fill: "redTint", icon: "fails", bold: true },
  suspect: {
    meaning: "secret, in the closure",
    stroke: "amber",
    fill: "amberTint",
    icon: "unproved",
    bold: true,
  },
} satisfies Record<string, BoxLook>;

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

function lookOf({ variable, exposure, honestSecret }: LeakageNode, { report }: LeakageResult): BoxLook {
  if (!honestSecret) return boxLooks[exposure];
  if (report.verdict === "fails" && report.leaks.includes(variable)) return boxLooks.leaks;
  return exposure === "reached" || exposure === "seen" ? boxLooks.suspect : boxLooks.safe;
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

/** The path and the other uses of its pads; without one, the secrets and the messages that carry them. */
function excerptOf({ nodes, edges, path }: LeakageResult, limit: number): Set<string> {
  const present = new Set(nodes.items.map(({ variable }) => variable));
  const core = path.flatMap(({ variable, pad, padAlsoIn }) => [variable, pad ?? [], padAlsoIn ?? []].flat());
  const seeds = [
    ...nodes.items.filter(({ honestSecret }) => honestSecret),
    ...nodes.items.filter(({ exposure }) => exposure === "seen"),
    ...nodes.items,
  ];
  const isUnrelated = new Set(
    nodes.items.filter(({ exposure }) => exposure === "unrelated").map(({ variable }) => variable),
  );
  const relevant = edges.filter(({ to }) => !isUnrelated.has(to));
  return neighbourhood(
    core.filter((id) => present.has(id)),
    seeds.map(({ variable }) => variable),
    relevant,
    limit,
  );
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

/** Who sees what, which pad seals which message, and the leaking path, in about `limit` boxes at most. */
export function leakageGraph(leakage: LeakageResult, limit: number): FlowGraph {
  const { nodes, edges, path, report, corrupt } = leakage;
  const chosen = nodes.items.length > limit ? excerptOf(leakage, limit) : undefined;
  const shown = nodes.items.filter(({ variable }) => chosen?.has(variable) ?? true);
  const isProved = report.verdict === "fails" && report.leaks.includes(path.at(-1)?.variable ?? "");
  const pathLook = isProved ? leakingPath : suspectPath;
  const boxes = shown.map((node): OwnedBox => ({
    id: node.variable,
    label: node.variable,
    look: lookOf(node, leakage),
    remarks: remarksOf(node),
    client: node.kind === "reveal" ? undefined : node.client,
  }));
  const links = edges.map(({ from, to, role, onPath }): Link => ({
    from,
    to,
    look: onPath ? pathLook : lineLooks[role],
  }));
  const afterGap = path.findIndex(({ skipped }) => skipped);
  if (afterGap > 0) {
    const [{ variable: to }, { variable: from, skipped }] = path.slice(afterGap - 1);
    const gap = gapBox(skipped!, boxes.find(({ id }) => id === from)?.client);
    boxes.push(gap);
    links.push({ from, to: gap.id, look: pathLook }, { from: gap.id, to, look: pathLook });
  }
  return flowGraph(
    boxes,
    links,
    corrupt,
    shown.length < nodes.total ? totalsOf(leakage, shown.length) : undefined,
  );
}
