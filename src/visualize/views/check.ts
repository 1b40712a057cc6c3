import type { CheckResult, VerifyResult } from "../../workspace/results.js";
import { type View, exhibiting, minorFold, paragraph } from "../document.js";
import { counted } from "../numbers.js";
import {
  functionNotes,
  functionTable,
  functionsHeadline,
  groundsText,
  listed,
  nothingToProve,
} from "./functions.js";
import { matrixExhibit } from "./matrix.js";
import { obligationProblems, obligationTable } from "./obligations.js";
import { headline, setting, snippet } from "./phrases.js";
import { propertiesHeadline, propertyBlocks } from "./security.js";

export function checkView(result: CheckResult): View {
  const { functions: reports, properties } = result;
  const functions = reports.map(listed);
  const summary =
    reports.length > 0 ? functionsHeadline(functions) : [nothingToProve, " ", "There are no commands"];
  const title = [summary, setting(result)];
  const verdicts = functionTable(functions);
  const contracts = [obligationProblems(reports), reports.length > 0 && verdicts, functionNotes(reports)];
  if (properties.length === 0) return exhibiting({ title, table: verdicts }, paragraph(title), contracts);

  const overall = [headline(result.verdict, "Contracts and properties"), setting(result)];
  return exhibiting(
    matrixExhibit(overall, properties),
    paragraph(overall),
    contracts,
    paragraph(propertiesHeadline(properties)),
    propertyBlocks(properties, result),
  );
}

export function verifyView(result: VerifyResult): View {
  const { verdict, protocol, constraint, report } = result;
  const title = headline(verdict, snippet(`${protocol} |= ${constraint}`), setting({ field: result.field }));
  const obligations = obligationTable(report);
  return exhibiting(
    { title, table: obligations },
    paragraph(title),
    verdict !== "fails" && paragraph(groundsText(report)),
    obligationProblems([report], report.obligations.at(-1)),
    functionNotes([report]),
    report.obligations.length > 1 && minorFold(counted(report.obligations.length, "obligation"), obligations),
  );
}
