// The matrix of properties by coalitions.
import { type Verdict, overallVerdict } from "../../analysis/verdict.js";
import type { PropertyReport, SecurityResult } from "../../workspace/results.js";
import {
  type Blocks,
  type Fold,
  type Table,
  type Text,
  type View,
  badge,
  detail,
  exhibiting,
  fold,
  minorFold,
  muted,
  notice,
  paragraph,
  strong,
  table,
} from "../document.js";
import { counted } from "../numbers.js";
import { groundsText } from "./functions.js";
import { leakExplanation, leakSentence } from "./leaks.js";
import { maliciousExplanation, maliciousSentence } from "./malicious.js";
import { obligationProblems } from "./obligations.js";
import { aside, coalitionName, headline, reasonText, setting, tally, worstFirst } from "./phrases.js";
import { forgeryText, taintExplanation, taintSentence } from "./taint.js";

/** With more coalitions than these, the matrix turns on its side; then it counts them by size. */
const mostColumns = 4;
const mostRows = 30;
const mostExplained = 12;
const mostInText = 2;

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item))!.push(item);
  }
  return groups;
}

const byProperty = (reports: readonly PropertyReport[]): Map<string, PropertyReport[]> =>
  groupedBy(reports, ({ name }) => name);
const byCoalition = (reports: readonly PropertyReport[]): Map<string, PropertyReport[]> =>
  groupedBy(reports, ({ corrupt }) => coalitionName(corrupt));

function methodNote({ verdict, method }: Pick<PropertyReport, "verdict" | "method">): Text {
  if (verdict === "unproved" || method === undefined) return undefined;
  return muted(" ", method === "trivial" ? "no secret" : method);
}

function cellOf(reports: readonly PropertyReport[]): Text {
  if (reports.length <= 1) return reports.map((report) => [badge(report.verdict), methodNote(report)]);
  const verdicts: Verdict[] = reports.map(({ verdict }) => verdict);
  const worst = overallVerdict(verdicts);
  const count = (verdict: Verdict): number => verdicts.filter((each) => each === verdict).length;
  const share = count(worst) === verdicts.length ? "all" : `${count(worst)} of`;
  const unproved = worst === "fails" && count("unproved") > 0 && `, ${count("unproved")} unproved`;
  return [badge(worst), muted(` for ${share} ${verdicts.length}`, unproved)];
}

function matrix(
  corner: string,
  rows: Map<string, PropertyReport[]>,
  columns: Map<string, PropertyReport[]>,
): Table {
  const members = [...columns.values()].map((reports) => new Set(reports));
  return table(
    [corner, ...columns.keys()],
    [...rows].map(([title, reports]) => [
      title,
      ...members.map((column) => cellOf(reports.filter((report) => column.has(report)))),
    ]),
  );
}

/** A cell for each property and coalition. */
export function propertyMatrix(reports: readonly PropertyReport[]): Table {
  if (byCoalition(reports).size > mostColumns)
    return matrix("Corrupt", byCoalition(reports), byProperty(reports));
  return matrix(
    "Property",
    byProperty(reports),
    groupedBy(reports, ({ corrupt }) => `Corrupt ${coalitionName(corrupt)}`),
  );
}

function matrixBlocks(reports: readonly PropertyReport[]): Blocks {
  if (byCoalition(reports).size <= mostRows) return propertyMatrix(reports);
  const bySize = groupedBy(reports, ({ corrupt }) => counted(corrupt.length, "client"));
  return [
    matrix("Corrupt", bySize, byProperty(reports)),
    minorFold("Every coalition", { ...propertyMatrix(reports), limit: 256 }),
  ];
}

function explanation(report: PropertyReport, prominence: "open" | Fold["inText"]): Blocks {
  const subject = [strong(report.name), ": "];
  const [sentence, blocks] =
    report.name === "integrity"
      ? [taintSentence(report), taintExplanation(report)]
      : report.name === "malicious"
        ? [maliciousSentence(report), maliciousExplanation(report)]
        : [leakSentence(report), leakExplanation(report)];
  const summary = headline(report.verdict, subject, sentence);
  if (prominence === "open") return detail(report.verdict, paragraph(summary), blocks);
  return { ...fold(summary, detail(report.verdict, blocks)), inText: prominence };
}

/** Warnings and forgery bounds, each said once. */
export function propertyNotes(reports: readonly PropertyReport[]): Blocks {
  const bounds = reports.flatMap((report) => (report.name === "integrity" && report.forgery) || []);
  const warnings = [...new Set(reports.flatMap(({ warnings }) => warnings))];
  return [
    reports.some((report) => "view" in report && report.view === "paper") &&
      notice("note", "These verdicts use the paper's view, which leaves out a coalition's own tape."),
    bounds.length > 0 &&
      !warnings.some((warning) => warning.includes(`probability ${bounds[0].bound}`)) &&
      notice("note", forgeryText(bounds[0])),
    warnings.slice(0, 6).map((warning) => notice("warning", reasonText(warning))),
  ];
}

export function propertiesHeadline(reports: readonly PropertyReport[]): Text {
  const verdicts = reports.map(({ verdict }) => verdict);
  const properties = counted(byProperty(reports).size, "property", "properties");
  const coalitions = counted(byCoalition(reports).size, "coalition");
  return headline(overallVerdict(verdicts), `${properties} against ${coalitions}: ${tally(verdicts)}`);
}

/** The matrix, and why the worst verdict is what it is. The other explanations are folded. */
export function propertyBlocks(reports: readonly PropertyReport[]): Blocks {
  const problems = worstFirst(
    reports.filter(({ verdict }) => verdict !== "holds"),
    ({ verdict }) => verdict,
  );
  // Each property's first problem comes before any second one.
  const firsts = [...byProperty(problems).values()].map(([first]) => first);
  const ordered = [...new Set([...firsts, ...problems])];
  const hidden = ordered.length - mostExplained;
  return [
    matrixBlocks(reports),
    ordered
      .slice(0, mostExplained)
      .map((report, index) =>
        explanation(
          report,
          index === 0 ? "open" : index < Math.max(firsts.length, mostInText) ? "all" : "summary",
        ),
      ),
    hidden > 0 &&
      aside(`… and ${counted(hidden, "more verdict")}. Name a coalition with --corrupt to see why.`),
    propertyNotes(reports),
  ];
}

export const noCoalition = "There is no coalition to check: the protocol has fewer than two clients";

export function securityView(result: SecurityResult): View {
  const { properties, entry } = result;
  const title = [properties.length > 0 ? propertiesHeadline(properties) : noCoalition, setting(result)];
  const contract = (entry.verdict !== "holds" || entry.assumes.length > 0) && [
    paragraph(headline(entry.verdict, "The entry point's own contract. ", groundsText(entry))),
    obligationProblems([entry]),
  ];
  return exhibiting(
    { title, table: propertyMatrix(properties) },
    paragraph(title),
    properties.length > 0 && propertyBlocks(properties),
    contract,
  );
}
