// What the verdicts of properties rest on, each thing said once.
import type { PropertyReport } from "../../workspace/results.js";
import { type Blocks, type Text, minorFold, notice, paragraph, prose } from "../document.js";
import { groupedBy } from "./grouping.js";
import { coalitionCount } from "./matrix.js";
import { aside, coalitionName, names, reasonText, series } from "./phrases.js";
import { forgeryText } from "./taint.js";

const mostWarnings = 6;
const mostUniformNamed = 8;
const mostUniformListed = 200;

const pointerToMalicious =
  "Integrity follows one kind of MAC check, and refutes nothing. For a proof or an attack, ask for the property " +
  "`malicious`: `%simulator --malicious`, or `--property malicious`.";

/** A misspelt message is such an input, and makes a perfect pad. */
function uniformInputBlocks(reports: readonly PropertyReport[]): Blocks {
  const inputs = new Set<string>();
  let total = 0;
  for (const report of reports) {
    if (!("uniformInputs" in report)) continue;
    const { items, total: count } = report.uniformInputs;
    if (inputs.size < mostUniformListed) for (const input of items) inputs.add(input);
    total = Math.max(total, count, inputs.size);
  }
  const all = [...inputs];
  return [
    total > 0 &&
      aside(
        "Taken as uniform, since nothing assigns ",
        total === 1 ? "it: " : "them: ",
        names(all, mostUniformNamed, total),
        ".",
      ),
    all.length > mostUniformNamed &&
      minorFold("The preprocessed inputs taken as uniform", paragraph(names(all, mostUniformListed, total))),
  ];
}

export function propertyNotes(reports: readonly PropertyReport[]): Blocks {
  const bounds = reports.flatMap((report) => (report.name === "integrity" && report.forgery) || []);
  const warned = groupedBy(
    reports.flatMap(({ warnings, corrupt }) => warnings.map((warning) => ({ warning, corrupt }))),
    ({ warning }) => warning,
  );
  const warnings = [...warned.keys()];
  // One such as "no honest client has a secret" would be false of the other coalitions.
  function scopeOf(warning: string): Text {
    const some = [...new Set(warned.get(warning)!.map(({ corrupt }) => coalitionName(corrupt)))];
    return some.length < coalitionCount(reports) && ["Against ", series(some), ": "];
  }
  return [
    reports.some((report) => "view" in report && report.view === "paper") &&
      notice("note", "These verdicts use the paper's view, which leaves out a coalition's own tape."),
    bounds.length > 0 &&
      !warnings.some((warning) => warning.includes(`probability ${bounds[0].bound}`)) &&
      notice("note", forgeryText(bounds[0])),
    warnings
      .slice(0, mostWarnings)
      .map((warning) => notice("warning", scopeOf(warning), reasonText(warning))),
    reports.some(({ name, verdict }) => name === "integrity" && verdict === "unproved") &&
      !reports.some(({ name }) => name === "malicious") &&
      notice("note", prose(pointerToMalicious)),
    uniformInputBlocks(reports),
  ];
}
