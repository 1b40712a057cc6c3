import type { IntegrityNode, IntegrityReport } from "../../analysis/integrity/results.js";
import type { IntegrityResult } from "../../workspace/results.js";
import { type Table, type Text, type View, badge, detail, list, muted, table } from "../document.js";
import { counted, grouped } from "../numbers.js";
import { type Chapter, coalitionsView } from "./coalitions.js";
import { graphChapter } from "./graph-chapter.js";
import { integrityGraph } from "./integrity-graph.js";
import { aside, clientText, names, placeText, snippet, worstFirst } from "./phrases.js";
import { propertyNotes } from "./property-notes.js";
import { labelBadge, nodeName, taintEvidence, taintPathTable, taintSentence } from "./taint.js";

function remark({ role, label, reads, checkedBy }: IntegrityNode): Text {
  if (role === "check") return "an accepted MAC check";
  if (checkedBy !== undefined) return ["checked by ", snippet(nodeName(checkedBy))];
  if (role === "source") return "chosen by the coalition";
  const tainted = reads.filter((read) => read.label === "low").map(({ id }) => id);
  const cause = label === "low" && tainted.length > 0 && ["reads ", names(tainted, 3)];
  return role === "sink" ? ["must be High", cause && [", but ", cause]] : muted(cause);
}

function labelTable({ nodes }: IntegrityReport): Table {
  const rows = nodes.items.map((node) => [
    snippet(nodeName(node.id), 80),
    node.kind === "input" ? muted("input") : clientText(node.client!),
    [labelBadge(node.label), node.checkedBy !== undefined && [" then ", labelBadge("high")]],
    remark(node),
  ]);
  return table(["Variable", "Computed by", "Label", "Remark"], rows, { total: nodes.total });
}

function chapterOf(report: IntegrityReport): Chapter {
  const { verdict, corrupt, nodes, path, checks, totals, forgery } = report;
  const accepted = checks.items.filter((check) => check.accepted).slice(0, 6);
  const stops = accepted.map((check) => [
    `The MAC check at ${placeText(check)} stops the taint of `,
    snippet(check.share ?? "", 80),
    ".",
  ]);
  return graphChapter({
    badge: badge(verdict),
    verdict,
    corrupt,
    sentence: taintSentence(report),
    size: nodes.items.length,
    graph: (extent) => integrityGraph(report, extent),
    fallback: [path && taintPathTable(path), stops.length > 0 && list(stops)],
    evidence: [
      detail(verdict, taintEvidence(report)),
      aside(
        `Final labels of assigned variables: ${grouped(totals.high)} High, ${grouped(totals.low)} Low.`,
        forgery && ` ${counted(forgery.checks, "MAC check")} accepted.`,
      ),
    ],
    tableName: "Labels",
    table: () => labelTable(report),
  });
}

export function integrityView(result: IntegrityResult): View {
  // Among equal verdicts, one that rests on MAC checks makes the best picture.
  const checks = (report: IntegrityReport): number => Math.sign(report.checks.total);
  const ordered = worstFirst(
    result.coalitions.toSorted((a, b) => checks(b) - checks(a)),
    ({ verdict }) => verdict,
  );
  return coalitionsView(result, "Integrity", ordered, chapterOf, propertyNotes(ordered));
}
