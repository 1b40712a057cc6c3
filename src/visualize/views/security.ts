// Properties against coalitions: the matrix, and why a verdict is not `holds`.
import type { FunctionReport } from "../../analysis/contracts/results.js";
import { overallVerdict } from "../../analysis/verdict.js";
import type { PropertyReport, SecurityResult } from "../../workspace/results.js";
import {
  type Blocks,
  type Fold,
  type Text,
  type View,
  detail,
  exhibiting,
  fold,
  paragraph,
  strong,
} from "../document.js";
import { counted } from "../numbers.js";
import { groundsText, verdictBadge } from "./functions.js";
import { groupedBy } from "./grouping.js";
import { leakFigure } from "./leakage-graph.js";
import { leakEvidence, leakExplanation, leakSentence } from "./leaks.js";
import { maliciousExplanation, maliciousSentence } from "./malicious.js";
import { coalitionCount, matrixBlocks, matrixExhibit } from "./matrix.js";
import { obligationProblems } from "./obligations.js";
import { aside, coalitionName, headline, noCoalition, setting, tally, worstFirst } from "./phrases.js";
import { propertyNotes } from "./property-notes.js";
import { taintExplanation, taintSentence } from "./taint.js";

const mostExplained = 12;
const mostInText = 2;

type Subject = Pick<SecurityResult, "field" | "leak">;

const byProperty = (reports: readonly PropertyReport[]): Map<string, PropertyReport[]> =>
  groupedBy(reports, ({ name }) => name);

export function propertySentence(report: PropertyReport, field: string): Text {
  if (report.name === "integrity") return taintSentence(report);
  return report.name === "malicious" ? maliciousSentence(report, field) : leakSentence(report);
}

export function propertyExplanation(report: PropertyReport, { field, leak }: Subject): Blocks {
  if (report.name === "integrity") return taintExplanation(report);
  if (report.name === "malicious") return maliciousExplanation(report, field);
  const isDrawn =
    leak?.report.name === report.name && coalitionName(leak.corrupt) === coalitionName(report.corrupt);
  return isDrawn ? [leakEvidence(report), leakFigure(leak)] : leakExplanation(report);
}

function explanation(report: PropertyReport, subject: Subject, prominence: "open" | Fold["inText"]): Blocks {
  const summary = headline(
    report.verdict,
    strong(report.name),
    ": ",
    propertySentence(report, subject.field),
  );
  const blocks = propertyExplanation(report, subject);
  if (prominence === "open") return detail(report.verdict, paragraph(summary), blocks);
  return { ...fold(summary, detail(report.verdict, blocks)), inText: prominence };
}

export function propertiesHeadline(reports: readonly PropertyReport[]): Text {
  const verdicts = reports.map(({ verdict }) => verdict);
  const properties = counted(byProperty(reports).size, "property", "properties");
  const coalitions = counted(coalitionCount(reports), "coalition");
  return headline(overallVerdict(verdicts), `${properties} against ${coalitions}: ${tally(verdicts)}`);
}

/** The matrix, and why the worst verdict is what it is. The other explanations are folded. */
export function propertyBlocks(reports: readonly PropertyReport[], subject: Subject): Blocks {
  const problems = worstFirst(
    reports.filter(({ verdict }) => verdict !== "holds"),
    ({ verdict }) => verdict,
  );
  // Each property's first problem comes before any second one.
  const firsts = [...byProperty(problems).values()].map(([first]) => first);
  const ordered = [...new Set([...firsts, ...problems.slice(0, mostExplained)])];
  const hidden = problems.length - mostExplained;
  return [
    matrixBlocks(reports),
    ordered
      .slice(0, mostExplained)
      .map((report, index) =>
        explanation(
          report,
          subject,
          index === 0 ? "open" : index < Math.max(firsts.length, mostInText) ? "all" : "summary",
        ),
      ),
    hidden > 0 &&
      aside(`… and ${counted(hidden, "more verdict")}. Name a coalition with --corrupt to see why.`),
    propertyNotes(reports),
  ];
}

/** Nothing, if it holds and assumes nothing. */
export function entryBlocks(entry: FunctionReport): Blocks {
  if (entry.verdict === "holds" && entry.assumes.length === 0) return undefined;
  return [
    paragraph(verdictBadge(entry), " ", "The entry point's own contract. ", groundsText(entry)),
    obligationProblems([entry]),
  ];
}

export function securityView(result: SecurityResult): View {
  const { properties, entry } = result;
  const title = [properties.length > 0 ? propertiesHeadline(properties) : noCoalition, setting(result)];
  return exhibiting(
    matrixExhibit(title, properties),
    paragraph(title),
    properties.length > 0 && propertyBlocks(properties, result),
    entryBlocks(entry),
  );
}
