// What a result establishes, apart from how it is worded or drawn, and from the method or solver that found it.
import type { FunctionReport } from "../../analysis/contracts/results.js";
import type { Shown } from "../../visualize/view.js";
import type { ConstantSummary, FunctionSummary, Result } from "../../workspace/results.js";
import type { Display } from "../session.js";
import { distributionFacts, independenceFacts, runFacts } from "./measurements.js";
import { functionFact, overall } from "./names.js";
import { labelFacts, propertyFacts } from "./properties.js";
import { type Fact, type Facts, digestOf, factsFormat, sheetOf, value, verdict } from "./sheet.js";

const reportFacts = (reports: readonly FunctionReport[]): Fact[] =>
  reports.map((report) => verdict(functionFact(report.name), report.verdict));

function codeFacts(
  functions: readonly FunctionSummary[],
  constants: readonly ConstantSummary[] = [],
): Fact[] {
  return [
    ...reportFacts(functions.flatMap(({ report }) => report ?? [])),
    ...constants.flatMap((each) =>
      each.value === undefined ? [] : [value(`const ${each.name}`, each.value)],
    ),
  ];
}

function particularFacts(result: Result): Fact[] {
  switch (result.kind) {
    case "change":
      return codeFacts([...result.functions, ...result.dependents], result.constants);
    case "settings":
    case "codebase":
      return codeFacts(result.functions, result.constants);
    case "signature":
      return codeFacts([result.function]);
    case "check":
      return [...reportFacts(result.functions), ...propertyFacts(result.properties)];
    case "security":
      return [verdict("entry point", result.entry.verdict), ...propertyFacts(result.properties)];
    case "simulator":
      return [
        verdict("entry point", result.entry.verdict),
        ...propertyFacts(result.coalitions.map(({ report }) => report)),
      ];
    case "leakage":
      return propertyFacts(result.coalitions.map(({ report }) => report));
    case "integrity":
      return [...propertyFacts(result.coalitions), ...labelFacts(result.coalitions)];
    case "expansion":
      return [value("commands", result.commands.total), value("clients", result.clients.length)];
    case "run":
      return runFacts(result);
    case "distribution":
      return distributionFacts(result);
    case "independence":
      return independenceFacts(result);
    case "verify":
    case "smt":
      return [];
  }
}

/** Nothing for a notice, such as a page of help, or the word that a function was removed. */
function factsOf(shown: Shown): Facts | undefined {
  if (shown.kind === "view") {
    const drawing = shown.exhibit?.drawing;
    return drawing?.kind === "svg" ? sheetOf([value("picture", digestOf(drawing.svg))]) : undefined;
  }
  const particular = particularFacts(shown);
  if (shown.kind === "change" && particular.length === 0) return undefined;
  const whole = "verdict" in shown ? [verdict(overall, shown.verdict)] : [];
  const sheet = sheetOf([value("field", shown.field), ...whole, ...particular]);
  return shown.kind === "codebase" && shown.created ? { ...sheet, createdFile: true } : sheet;
}

/** Stores beside a display what `prelude execute --check` compares. */
export function withFacts<Bundle extends Display>(display: Bundle, shown: Shown): Bundle {
  const facts = factsOf(shown);
  const prelude = { ...(display.metadata.prelude as object), format: factsFormat, ...(facts && { facts }) };
  return { ...display, metadata: { ...display.metadata, prelude } };
}
