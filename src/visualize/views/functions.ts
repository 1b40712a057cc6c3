// The table of functions and their verdicts.
import type { FunctionReport } from "../../analysis/contracts/results.js";
import { overallVerdict } from "../../analysis/verdict.js";
import type { FunctionSummary } from "../../workspace/results.js";
import { type Blocks, type Table, type Text, badge, code, muted, notice, table } from "../document.js";
import { counted } from "../numbers.js";
import { methodsText, obligationNames } from "./obligations.js";
import { headline, names, reasonText, series, snippet, tally, worstFirst } from "./phrases.js";

const mostRows = 250;
const mostNotes = 10;

function callText({ name, parameters }: Pick<FunctionReport, "name" | "parameters">): Text {
  return snippet(`${name}(${parameters.join(", ")})`, 70);
}

/** For a function whose `holds` is empty: one that sends a secret in the clear has it too. */
export const nothingToProve = badge("note", "nothing to prove");

export const verdictBadge = (report: FunctionReport): Text =>
  report.nothingToProve ? nothingToProve : badge(report.verdict);

function grounds(report: FunctionReport): Text {
  const { verdict, obligations, reason, waitsFor } = report;
  if (verdict === "assumed") return "A contract with no body.";
  if (waitsFor.length > 0) return ["Waits for ", names(waitsFor), "."];
  if (verdict === "unproved") return reasonText(reason ?? "An obligation is unproved.");
  if (verdict === "fails") {
    const failed = obligations.filter((obligation) => obligation.verdict === "fails");
    const kinds = [...new Set(failed.map(({ kind }) => obligationNames[kind]))];
    return ["Refuted: ", series(kinds), "."];
  }
  if (report.nothingToProve) return muted("No contract to prove. This says nothing of privacy.");
  const solved = obligations.some(({ method }) => method !== undefined && method !== "trivial");
  return muted(counted(obligations.length, "obligation"), solved && [", ", methodsText(obligations)], ".");
}

/** `Holds for k = 2 and k = 3. Fails for k = 5.` */
function instancesText({ instances = [] }: FunctionReport): Text {
  const openings = { fails: "Fails", unproved: "Unproved", assumed: "Assumed", holds: "Holds" };
  return Object.entries(openings).map(([verdict, opening]) => {
    const labels = instances.filter((each) => each.verdict === verdict).map(({ label }) => label);
    return labels.length > 0 && [` ${opening} for `, names(labels, 6), "."];
  });
}

/** What the verdict rests on, in a sentence or two. */
export function groundsText(report: FunctionReport): Text {
  const { verdict, assumes, inferredPrecondition: inferred } = report;
  const needs = inferred.slice(0, 2).map((conjunct) => snippet(conjunct, 80));
  return [
    grounds(report),
    instancesText(report),
    verdict !== "assumed" && assumes.length > 0 && [" Assumes ", names(assumes), "."],
    inferred.length > 0 && [" Callers must meet ", series(needs, 3, inferred.length), "."],
  ];
}

export type Listed = Pick<FunctionSummary, "name" | "parameters" | "report"> & Partial<FunctionSummary>;

export const listed = (report: FunctionReport): Listed => ({ ...report, report });

export function reportsOf(functions: readonly Listed[]): FunctionReport[] {
  return functions.flatMap(({ report }) => report ?? []);
}

function rowOf(entry: Listed): Text[] {
  const { report, kind, waitsFor = [] } = entry;
  if (report) return [verdictBadge(report), callText(entry), groundsText(report)];
  const remark =
    waitsFor.length > 0
      ? ["Waits for ", names(waitsFor), "."]
      : muted(kind === "command" ? "Verified when it is called." : `Gives a ${kind}.`);
  return [muted("defined"), callText(entry), remark];
}

/** In the order given, unless that would cut off a function that does not hold. */
export function functionTable(functions: readonly Listed[], { origins = false } = {}): Table {
  const ordered =
    functions.length > mostRows
      ? worstFirst(functions, ({ report }) => report?.verdict ?? "holds")
      : functions;
  const originText = ({ origin }: Listed): Text =>
    origin && origin.kind !== "user" && muted(`${origin.kind} ${origin.name}`);
  return table(
    ["Verdict", "Function", "Grounds", ...(origins ? ["From"] : [])],
    ordered.map((entry) => [...rowOf(entry), ...(origins ? [originText(entry)] : [])]),
    { limit: mostRows },
  );
}

/** `✗ fails 3 functions: 1 fails, 2 hold`. */
export function functionsHeadline(functions: readonly Listed[]): Text {
  const reports = reportsOf(functions);
  if (reports.length === 0) return [badge("note", "defined"), " ", names(functions.map(({ name }) => name))];
  const helpers = functions.filter(({ report, kind }) => !report && kind !== "command").length;
  const withHelpers = helpers > 0 && muted(`, with ${counted(helpers, "helper")}`);
  if (reports.length === 1) return [verdictBadge(reports[0]), " ", callText(reports[0]), withHelpers];

  const subject = counted(reports.length, "function");
  const verdicts = reports.filter((report) => !report.nothingToProve).map(({ verdict }) => verdict);
  if (verdicts.length === 0) return [nothingToProve, " ", subject, withHelpers];
  const verdict = verdicts.every((each) => each === "assumed") ? "assumed" : overallVerdict(verdicts);
  return headline(verdict, `${subject}: ${tally(verdicts, reports.length - verdicts.length)}`, withHelpers);
}

export function functionNotes(reports: readonly FunctionReport[]): Blocks {
  return reports
    .flatMap(({ name, notes }) => notes.map((note) => notice("note", code(name), ": ", reasonText(note))))
    .slice(0, mostNotes);
}
