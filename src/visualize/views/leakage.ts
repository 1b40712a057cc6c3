import type { LeakageNode, LeakageResult as Leakage } from "../../analysis/confidentiality/results.js";
import type { LeakageResult } from "../../workspace/results.js";
import {
  type Blocks,
  type Table,
  type Text,
  type View,
  badge,
  code,
  detail,
  strong,
  joined,
  muted,
  notice,
  paragraph,
  table,
} from "../document.js";
import { counted, grouped } from "../numbers.js";
import { type Chapter, coalitionsView } from "./coalitions.js";
import { graphChapter } from "./graph-chapter.js";
import { leakageGraph } from "./leakage-graph.js";
import { leakEvidence, leakSentence, pathTables } from "./leaks.js";
import { aside, clientsName, methodText, names, snippet, worstFirst } from "./phrases.js";
import { propertyNotes } from "./property-notes.js";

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
    report.method !== undefined && report.method !== "trivial" && `Decided ${methodText(report.method)}.`,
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

/** Gradual release leaves the reveals out, so its `holds` alone would look safer than it is. */
function revealBlocks({ afterReveals }: Leakage): Blocks {
  if (afterReveals?.verdict === "fails")
    return detail(
      "warning",
      paragraph(strong("With the reveals, ", code("passive"), " fails.")),
      leakEvidence(afterReveals),
    );
  return (
    afterReveals &&
    aside(
      "With the reveals, ",
      code("passive"),
      afterReveals.verdict === "holds" ? " holds too." : " is unproved: this verdict says nothing of them.",
    )
  );
}

function verdictOf({ report, afterReveals }: Leakage): Pick<Chapter, "badge" | "sentence"> {
  if (afterReveals?.verdict !== "fails")
    return { badge: badge(report.verdict), sentence: leakSentence(report) };
  const { corrupt, leaks, leakCount } = afterReveals;
  return {
    badge: badge("warning", "holds, until the reveals"),
    sentence: [
      `the reveals then tell ${clientsName(corrupt)} about `,
      leakCount > 0 ? names(leaks, 4, leakCount) : "the honest secrets",
      ", beyond what the outputs tell",
    ],
  };
}

function chapterOf(leakage: Leakage): Chapter {
  const { report, corrupt, nodes } = leakage;
  const seen = nodes.items.filter(({ exposure }) => exposure === "seen").map(({ variable }) => variable);
  return graphChapter({
    ...verdictOf(leakage),
    verdict: report.verdict,
    corrupt,
    size: nodes.items.length,
    graph: (extent) => leakageGraph(leakage, extent),
    fallback: [
      seen.length > 0 && paragraph("Seen: ", names(seen, 12, leakage.totals.seen), "."),
      pathTables(leakage),
    ],
    evidence: [
      detail(report.verdict, leakEvidence(report)),
      revealBlocks(leakage),
      closureNote(leakage),
      summary(leakage),
    ],
    tableName: "Γ: what each variable depends on",
    table: () => typeTable(leakage),
  });
}

export function leakageView(result: LeakageResult): View {
  // Among equal verdicts, the coalition that has most to learn makes the best picture.
  const interest = ({ totals, leaks, afterReveals }: Leakage): number =>
    afterReveals?.verdict === "fails" ? 3 : leaks.total > 0 ? 2 : totals.honestSecrets > 0 ? 1 : 0;
  const ordered = worstFirst(
    result.coalitions.toSorted((a, b) => interest(b) - interest(a)),
    ({ report }) => report.verdict,
  );
  const notes = propertyNotes(ordered.slice(0, 1).map(({ report }) => report));
  return coalitionsView(result, "Gradual release", ordered, chapterOf, notes);
}
