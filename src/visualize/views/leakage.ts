import type { LeakageNode, LeakageResult as Leakage } from "../../analysis/confidentiality/results.js";
import type { LeakageResult } from "../../workspace/results.js";
import {
  type Blocks,
  type Table,
  type Text,
  type View,
  badge,
  detail,
  joined,
  muted,
  notice,
  paragraph,
  table,
} from "../document.js";
import { counted, grouped } from "../numbers.js";
import { type Chapter, coalitionsView } from "./coalitions.js";
import { leakageGraph } from "./leakage-graph.js";
import { leakEvidence, leakPathTable, leakSentence } from "./leaks.js";
import { aside, names, snippet, worstFirst } from "./phrases.js";
import { propertyNotes } from "./security.js";

function padText({ ciphertexts }: LeakageNode): Text {
  const shown = ciphertexts.filter(({ state }) => state !== "unreached").slice(0, 3);
  return joined(
    shown.map(({ pad, state }) => [
      badge(state === "sealed" ? "holds" : "warning", state),
      " ",
      snippet(pad, 60),
    ]),
  );
}

function typeTable({ nodes }: Leakage): Table {
  const rows = nodes.items
    .filter(({ type }) => type !== undefined)
    .map((node) => [
      snippet(node.variable, 80),
      snippet(node.type!, 200),
      node.exposure === "seen" ? "seen" : muted(node.exposure),
      padText(node),
    ]);
  const caption =
    nodes.total > nodes.items.length &&
    muted(`Among ${nodes.items.length} of ${counted(nodes.total, "variable")}.`);
  return table(["Variable", "Type in Γ", "Exposure", "Pad"], rows, { caption });
}

function summary({ totals, reveals, report }: Leakage): Blocks {
  const { seen, sealed, open } = totals;
  return aside(
    `The coalition sees ${counted(seen, "variable")}${reveals ? ", reveals included" : ""}. `,
    sealed + open > 0 && `Ciphertexts: ${grouped(sealed)} sealed, ${grouped(open)} open. `,
    report.method !== undefined &&
      report.method !== "trivial" &&
      `Decided by ${report.method === "linear" ? "linear algebra" : report.method}.`,
  );
}

/** The closure errs on the safe side, so it may reach a secret that a finer method protects. */
function closureNote({ report, leaks, reveals }: Leakage): Blocks {
  if (report.verdict !== "holds" || leaks.total === 0) return undefined;
  const why = reveals
    ? ", counting the reveals, which gradual release leaves out."
    : ", so types alone do not prove this.";
  return notice("note", "The closure reaches ", names(leaks.items, 4, leaks.total), why);
}

function chapterOf(leakage: Leakage): Chapter {
  const { report, corrupt, nodes, path } = leakage;
  const seen = nodes.items.filter(({ exposure }) => exposure === "seen").map(({ variable }) => variable);
  return {
    verdict: report.verdict,
    corrupt,
    sentence: leakSentence(report),
    size: nodes.items.length,
    graph: (extent) => leakageGraph(leakage, extent),
    fallback: [
      seen.length > 0 && paragraph("Seen: ", names(seen, 12, leakage.totals.seen), "."),
      path.length > 0 && leakPathTable(path),
    ],
    evidence: [detail(report.verdict, leakEvidence(report)), closureNote(leakage), summary(leakage)],
    tableName: "Γ: what each variable depends on",
    table: () => typeTable(leakage),
  };
}

export function leakageView(result: LeakageResult): View {
  // Among equal verdicts, the coalition that has most to learn makes the best picture.
  const interest = ({ totals, leaks }: Leakage): number =>
    leaks.total > 0 ? 2 : totals.honestSecrets > 0 ? 1 : 0;
  const ordered = worstFirst(
    result.coalitions.toSorted((a, b) => interest(b) - interest(a)),
    ({ report }) => report.verdict,
  );
  const notes = propertyNotes(ordered.slice(0, 1).map(({ report }) => report));
  return coalitionsView(result, "Gradual release", ordered.map(chapterOf), notes);
}
